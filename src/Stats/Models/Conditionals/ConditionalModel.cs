namespace GofStream.Stats.Models;

/// <summary>
/// x from one distribution, and y from one that depends on x. Its slots are those of x, then the parameters of y's distribution.
/// Where y has no distribution, as under a width that is not above 0, there are no points.
/// </summary>
internal sealed class ConditionalModel : Model
{
    private const int MostDraws = 1_000;

    /// <summary>The quantiles of x at which y must have a distribution. Far tails may do without.</summary>
    private static readonly double[] CheckedShares = [0.5, 0.25, 0.75, 0.05, 0.95, 1e-4, 1 - 1e-4];

    private readonly Model x;
    private readonly QuantileCache quantiles;
    private readonly Formula formula;
    private readonly double[] parameters;

    /// <summary>Stands in for the exact distribution function, in the model that <see cref="ForStatistics"/> gives.</summary>
    private readonly RoughConditionalCdf? rough;

    private ConditionalModel(QuantileCache quantiles, Slot[] slots, Formula formula, bool isRough = false)
        : base(2, slots)
    {
        x = quantiles.Model;
        this.quantiles = quantiles;
        this.formula = formula;
        parameters = Array.ConvertAll(slots[x.Slots.Length..], slot => slot.Value);
        rough = isRough ? new RoughConditionalCdf(YAtShare) : null;
    }

    internal override bool IsValid => x.IsValid && Array.TrueForAll(CheckedShares, share => YAtShare(share) is not null);

    internal override bool KnowsOutside => x.KnowsOutside;

    internal override Model ForStatistics => field ??= new ConditionalModel(quantiles, Slots, formula, isRough: true);

    public static ConditionalModel Of(
        Model x, IReadOnlyDictionary<string, Parameter> parameters, Func<double, IReadOnlyList<double>, Model> yGivenX, string description)
    {
        if (x.Dimensions != 1)
        {
            throw new RefusalException($"x of a conditional model must have 1 dimension, not {x.Dimensions}");
        }

        if (parameters.FirstOrDefault(parameter => parameter.Value.Value is null).Key is { } unstarted)
        {
            throw new RefusalException($"the fit of {unstarted} needs a start; give one near its true value, as in 'fit from 1.5'");
        }

        Slot[] slots =
        [
            .. x.Slots.Select(slot => slot.Under("x")),
            .. parameters.Select(parameter => Slot.Of(parameter.Key, Domain.Real, parameter.Value).Under("y")),
        ];

        // Where the data choose x's starting values, its present quantiles say nothing.
        var model = new ConditionalModel(new QuantileCache(x), slots, new Formula(yGivenX, description));
        if (Array.TrueForAll(x.Slots, slot => slot.Given.Value is not null))
        {
            Array.ForEach(CheckedShares, share => model.CheckAt(x.Quantile(share)));
        }

        return model;
    }

    public override void Draw(Random random, Span<double> point)
    {
        for (var attempt = 0; attempt < MostDraws; attempt++)
        {
            x.Draw(random, point[..1]);
            if (YAt(point[0]) is { } y)
            {
                y.Draw(random, point[1..]);
                return;
            }
        }

        CheckAt(point[0]);
    }

    public override double Cdf(ReadOnlySpan<double> point)
    {
        var share = x.Cdf(point[..1]);
        if (share == 0 || double.IsPositiveInfinity(point[1]))
        {
            return share;
        }

        var atY = point[1];
        var below = rough?.Below(share, atY) ?? StripIntegral.Of(0, share, StripIntegral.Fine, at => [YAtShare(at)?.Cdf([atY]) ?? 0])[0];
        return Math.Clamp(below, 0, share);
    }

    public override string ToString() =>
        $"conditional({string.Join(", ", [x.ToString(), formula.Description, .. Slots[x.Slots.Length..].Select(slot => $"{slot}")])})";

    internal override double LogDensity(ReadOnlySpan<double> point)
    {
        var ofX = x.LogDensity(point[..1]);
        return double.IsFinite(ofX) ? ofX + (YAt(point[0])?.LogDensity(point[1..]) ?? double.NegativeInfinity) : ofX;
    }

    internal override double ConditionalCdf(double atX, double atY) => YAt(atX)?.Cdf([atY]) ?? 0;

    internal override void FillCells(Grid grid, Span<double> cells)
    {
        var alongY = new Grid(grid.Y!);
        double[] CellsAt(double share)
        {
            var probabilities = new double[grid.Ny];
            YAtShare(share)?.FillCells(alongY, probabilities);
            return probabilities;
        }

        var shares = Array.ConvertAll(grid.X.Edges.ToArray(), edge => x.Cdf([edge]));
        for (var ix = 0; ix < grid.Nx; ix++)
        {
            StripIntegral.Of(shares[ix], shares[ix + 1], StripIntegral.ForCells, CellsAt).CopyTo(cells[(ix * grid.Ny)..]);
        }
    }

    internal override Model With(ReadOnlySpan<double> values)
    {
        var ofX = x.HasFittedParameters ? new QuantileCache(x.With(values[..x.Slots.Length])) : quantiles;
        double[] all = [.. Parts.Values([ofX.Model]), .. values[x.Slots.Length..]];
        return new ConditionalModel(ofX, Slot.With(Slots, all), formula);
    }

    internal override void Guess(WeightedSample sample, Span<double> values) => x.Guess(sample.Coordinates(0, 1), values[..x.Slots.Length]);

    private Model? YAtShare(double share) => YAt(quantiles[share]);

    private Model? YAt(double atX)
    {
        try
        {
            return formula.YGivenX(atX, parameters);
        }
        catch (RefusalException)
        {
            return null;
        }
    }

    private void CheckAt(double atX)
    {
        Model y;
        try
        {
            y = formula.YGivenX(atX, parameters);
        }
        catch (RefusalException refusal)
        {
            throw new RefusalException(FormattableString.Invariant(
                $"y has no distribution at x = {atX:G4}: {refusal.Message}; mend its formula, or cut x off with min and max"));
        }

        if (y.Dimensions != 1 || y.HasFittedParameters)
        {
            throw new RefusalException("y of a conditional model must have 1 dimension, and take what is fitted from the parameters");
        }
    }

    private sealed record Formula(Func<double, IReadOnlyList<double>, Model> YGivenX, string Description);
}
