namespace GofStream.Stats;

/// <summary>The probability of each cell of a grid, with an optional uncertainty. Immutable.</summary>
public sealed class BinnedModel
{
    private readonly double[] probabilities;
    private readonly double[] relativeVariances = [];

    /// <summary>Normalises weights indexed <c>ix * Ny + iy</c>.</summary>
    /// <param name="grid">The cells.</param>
    /// <param name="weights">One weight for each cell, on any scale.</param>
    /// <param name="variances">The variance of each weight, as a weighted simulation gives it; empty for an exact model.</param>
    /// <param name="outside">The weight off the axes, on the scale of the others, or null where unknown.</param>
    public BinnedModel(Grid grid, ReadOnlySpan<double> weights, ReadOnlySpan<double> variances = default, double? outside = null)
    {
        var total = Sum(grid, weights, "probabilities");
        if (!(total > 0 && double.IsFinite(total)))
        {
            throw new RefusalException($"the probabilities sum to {total}; at least one must be above 0, and the sum finite");
        }

        if (outside is { } weight && !(weight >= 0 && double.IsFinite(weight)))
        {
            throw new RefusalException($"the weight off the axes ({weight}) must be a finite number, 0 or more");
        }

        Grid = grid;
        OutsideShare = outside / (total + outside);
        probabilities = new double[weights.Length];
        for (var cell = 0; cell < weights.Length; cell++)
        {
            probabilities[cell] = weights[cell] / total;
        }

        if (!variances.IsEmpty)
        {
            var variance = Sum(grid, variances, "variances");
            EffectiveEntries = variance > 0 ? total * (total / variance) : null;
            relativeVariances = new double[weights.Length];
            for (var cell = 0; cell < weights.Length; cell++)
            {
                relativeVariances[cell] = weights[cell] > 0 ? variances[cell] / weights[cell] / weights[cell] : 0;
            }
        }
    }

    /// <summary>The cells.</summary>
    public Grid Grid { get; }

    /// <summary>The probabilities of the cells, given that an entry is on the axes. They sum to 1.</summary>
    public ReadOnlySpan<double> Probabilities => probabilities;

    /// <summary>Each probability's variance over its square; empty for an exact model.</summary>
    public ReadOnlySpan<double> RelativeVariances => relativeVariances;

    /// <summary>The share of all entries that fall off the axes, or null where unknown.</summary>
    public double? OutsideShare { get; }

    /// <summary>The weight off the axes by its side, on any scale, or null where unknown.</summary>
    public FlowCounts? Flow { get; init; }

    /// <summary>How many entries without weights would be as certain as this model; null for an exact one.</summary>
    public double? EffectiveEntries { get; }

    /// <summary>
    /// The model that a finite simulation gives. A cell that it left empty, or that negative weights took below 0, gets a small
    /// probability with a large uncertainty.
    /// </summary>
    /// <param name="grid">The cells.</param>
    /// <param name="weights">The sum of the weights in each cell.</param>
    /// <param name="variances">The sum of their squares.</param>
    /// <param name="outside">The sum of the weights off the axes, or null where unknown.</param>
    /// <param name="flow">The same by side.</param>
    public static BinnedModel OfSimulation(
        Grid grid, ReadOnlySpan<double> weights, ReadOnlySpan<double> variances, double? outside = null, FlowCounts? flow = null)
    {
        grid.CheckLength(weights.Length, "weights");
        Sum(grid, variances, "variances");
        double[] mended = [.. weights];
        double[] spreads = [.. variances];
        FiniteSimulation.Mend(grid, mended, spreads);
        var hasSides = flow?.ToArray().All(side => side >= 0) == true;
        return new BinnedModel(grid, mended, spreads, outside < 0 ? 0 : outside) { Flow = hasSides ? flow : null };
    }

    /// <summary>A constant density: each cell's probability follows its area.</summary>
    public static BinnedModel Uniform(Grid grid)
    {
        static double Width(Axis? axis, int bin) => axis is null || axis.IsRegular ? 1 : axis.Edges[bin + 1] - axis.Edges[bin];

        if (!grid.X.IsBounded || grid.Y is { IsBounded: false })
        {
            throw new RefusalException($"no density is uniform on bins without an end ({grid}); give the axes finite limits");
        }

        var areas = new double[grid.Cells];
        for (var cell = 0; cell < areas.Length; cell++)
        {
            areas[cell] = Width(grid.X, cell / grid.Ny) * Width(grid.Y, cell % grid.Ny);
        }

        return new BinnedModel(grid, areas);
    }

    private static double Sum(Grid grid, ReadOnlySpan<double> values, string what)
    {
        grid.CheckLength(values.Length, what);
        var total = 0.0;
        for (var cell = 0; cell < values.Length; cell++)
        {
            if (!(values[cell] >= 0 && double.IsFinite(values[cell])))
            {
                throw new RefusalException($"{grid.NameOf(cell)} holds {values[cell]}; {what} must be finite, 0 or more");
            }

            total += values[cell];
        }

        return total;
    }
}
