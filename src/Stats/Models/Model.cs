using GofStream.Stats.Models;

namespace GofStream.Stats;

/// <summary>
/// A built-in distribution whose parameters are each fixed or fitted, for points and for histograms. Immutable.
/// Its text names the distribution and every parameter, so equal texts mean equal models.
/// </summary>
public abstract partial class Model : IPointModel, IBinnedFamily
{
    /// <summary>Where the search for a quantile starts; NaN until it is needed.</summary>
    private double median = double.NaN;

    private protected Model(int dimensions, Slot[] slots)
    {
        Dimensions = dimensions;
        Slots = slots;
    }

    /// <inheritdoc/>
    public int Dimensions { get; }

    /// <summary>Whether any parameter is fitted.</summary>
    public bool HasFittedParameters => Array.Exists(Slots, slot => slot.IsFitted);

    /// <summary>The present values of the parameters that are fitted, by name: after a fit, the estimates.</summary>
    public IReadOnlyDictionary<string, double> Fitted =>
        Slots.Where(slot => slot.IsFitted).ToDictionary(slot => slot.Name, slot => slot.Value);

    /// <summary>Every parameter, also those of the models inside this one.</summary>
    internal Slot[] Slots { get; }

    /// <summary>Whether the values make a distribution together, as each in its own domain need not.</summary>
    internal virtual bool IsValid => true;

    /// <summary>False where a template is involved: it describes what lies on its axes, and says nothing of the rest.</summary>
    internal virtual bool KnowsOutside => true;

    /// <summary>Whether <see cref="Guess"/> from points is already the maximum of the likelihood.</summary>
    internal virtual bool GuessIsExact => !HasFittedParameters;

    /// <summary>
    /// The model as statistics on points see it. Its distribution function may be rougher and quicker: the data and the replicates
    /// meet the same error, which costs power and not validity.
    /// </summary>
    internal virtual Model ForStatistics => this;

    /// <inheritdoc/>
    public abstract void Draw(Random random, Span<double> point);

    /// <inheritdoc/>
    public double Density(ReadOnlySpan<double> point) => Math.Exp(LogDensity(point));

    /// <inheritdoc/>
    public abstract double Cdf(ReadOnlySpan<double> point);

    /// <summary>The model at the maximum of the likelihood of some points; this same object where nothing is fitted.</summary>
    public Model Fit(Points data) => HasFittedParameters ? ModelFitter.Fit(this, data) : this;

    IPointModel IPointModel.Fit(Points data) => Fit(data);

    /// <inheritdoc/>
    public BinnedFit Fit(Histogram data, IReadOnlyList<CellBlock> mask)
    {
        CheckFits(data.Grid);
        var fitted = HasFittedParameters ? ModelFitter.Fit(this, data, mask) : this;
        return new BinnedFit(fitted.Bin(data.Grid), fitted.Fitted);
    }

    /// <summary>
    /// The probabilities of the cells of a grid, and the share off its axes, at the parameters' present values.
    /// </summary>
    public BinnedModel Bin(Grid grid)
    {
        CheckFits(grid);
        if (this is TemplateModel template && template.Shape.Grid == grid)
        {
            return template.Shape;
        }

        var cells = new double[grid.Cells];
        FillCells(grid, cells);
        var inside = cells.Sum();
        if (!(inside > 0))
        {
            throw new RefusalException($"the model puts nothing on the grid ({grid}); check its parameters and their units");
        }

        var outside = inside < 1 - 1e-12 ? 1 - inside : 0;
        return new BinnedModel(grid, cells, outside: KnowsOutside ? outside : null)
        {
            Flow = KnowsOutside && !HasFittedParameters && outside > 0 ? CellProbabilities.FlowOf(this, grid) : null,
        };
    }

    /// <summary>The same distribution restricted to a box. An end may be infinite.</summary>
    public Model Within(IReadOnlyList<double> min, IReadOnlyList<double> max) => Truncated.Of(this, [.. min], [.. max]);

    /// <inheritdoc/>
    public abstract override string ToString();

    internal abstract double LogDensity(ReadOnlySpan<double> point);

    /// <summary>The same model with other values, one for each of <see cref="Slots"/>.</summary>
    internal abstract Model With(ReadOnlySpan<double> values);

    /// <summary>Writes a rough estimate of each of <see cref="Slots"/>. The values start as the present ones.</summary>
    internal abstract void Guess(WeightedSample sample, Span<double> values);

    /// <summary>The inverse of the distribution function of a model of one dimension.</summary>
    internal virtual double Quantile(double share)
    {
        if (double.IsNaN(median))
        {
            median = Marginals.Quantile(this, 0, 0.5);
        }

        return Marginals.QuantileFrom(median, this, share);
    }

    /// <summary>P(Y ≤ y | X = x) of a model of two dimensions, or NaN where only differences of the Cdf give it.</summary>
    internal virtual double ConditionalCdf(double x, double y) => double.NaN;

    /// <summary>Writes the probability of each cell.</summary>
    internal virtual void FillCells(Grid grid, Span<double> cells) => CellProbabilities.FromCdf(this, grid, cells);

    private void CheckFits(Grid grid)
    {
        if (Dimensions != (grid.Y is null ? 1 : 2))
        {
            throw new RefusalException($"a model of {Dimensions} dimensions does not fit the grid ({grid})");
        }
    }
}
