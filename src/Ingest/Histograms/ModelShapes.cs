using System.Numerics.Tensors;
using GofStream.Stats;

namespace GofStream.Ingest;

/// <summary>Works out how far a histogram can be trusted as a model: exactly, or as far as a simulation of its size.</summary>
internal static class ModelShapes
{
    // Up to this sum the values may as well be ratios or percentages.
    private const double LargestScaleOfShares = 100.5;

    // A 32-bit cell, or one printed with six digits, is good to this.
    private const double Precision = 1e-4;

    public static BinnedModel Of(HistogramData data)
    {
        data = WithoutWidths(data);
        var values = data.Values.ToArray();
        var variances = data.Variances.ToArray();
        if (variances.Length == 0 && EntryWeight(data) is { } weight)
        {
            variances = Array.ConvertAll(values, value => Math.Abs(value) * weight);
        }

        if (variances.Length > 0)
        {
            return BinnedModel.OfSimulation(data.Grid, values, variances, data.Outside, data.Flow);
        }

        // Counts of unknown origin are taken as exact, but an empty cell among them is still not an impossible one.
        if (data.IsModel || !values.Contains(0) || !(TensorPrimitives.Sum<double>(values) > LargestScaleOfShares) || values.Min() < 0)
        {
            return new BinnedModel(data.Grid, values, outside: data.Outside) { Flow = data.Flow };
        }

        var finite = BinnedModel.OfSimulation(data.Grid, values, values, data.Outside, data.Flow);
        var scale = values.Max() / TensorPrimitives.Max(finite.Probabilities);
        variances = new double[values.Length];
        for (var cell = 0; cell < values.Length; cell++)
        {
            if (values[cell] == 0)
            {
                values[cell] = finite.Probabilities[cell] * scale;
                variances[cell] = finite.RelativeVariances[cell] * values[cell] * values[cell];
            }
        }

        return new BinnedModel(data.Grid, values, variances, data.Outside) { Flow = data.Flow };
    }

    /// <summary>Why values that are not counts seem to have been counts once; null where they do not.</summary>
    public static string? HowScaled(HistogramData data)
    {
        var total = data.Total;
        var isUnit = HasUnitArea(data);
        var entries = StoredEntries(data);
        var values = data.Values.ToArray();
        if (values.All(Counts.IsCount) && (data.Variances.IsEmpty || !isUnit))
        {
            return null;
        }

        var isWhole = entries is { } stored && values.All(value => Math.Abs(Math.IEEERemainder(value * stored / total, 1)) <= 0.02);
        return isUnit || isWhole ? $"its cells sum to {total:G6}{(entries is null ? "" : $", from {entries:N0} entries")}" : null;
    }

    public static bool HasUnitArea(HistogramData data) =>
        IsNear(data.Total, 1) || IsNear(TensorPrimitives.Sum(data.Values.Span), 1) || IsNear(AreaOf(data), 1);

    private static double? EntryWeight(HistogramData data) => data.Total / StoredEntries(data);

    // ROOT counts each call of SetBinContent as an entry, which says nothing of how exact the contents are.
    private static double? StoredEntries(HistogramData data)
    {
        var grid = data.Grid;
        var filled = grid.Cells - data.Values.Span.Count(0.0);
        var withFlow = (grid.Nx + 2.0) * (grid.Y is null ? 1 : grid.Ny + 2);
        var entries = data.Entries;
        var countsCalls = entries == grid.Cells || entries == filled || entries == withFlow;
        var isPossible = entries >= Math.Max(filled, 1) && double.IsFinite(entries.Value);
        return isPossible && (!countsCalls || entries == data.Total) ? entries : null;
    }

    // A histogram scaled to unit area has had each cell divided by its size, which shows on uneven bins alone.
    private static HistogramData WithoutWidths(HistogramData data)
    {
        bool IsDensity() => data.IsDensity || (IsNear(AreaOf(data), 1) && !IsNear(TensorPrimitives.Sum(data.Values.Span), 1));
        if ((data.Grid.X.IsRegular && data.Grid.Y?.IsRegular != false) || !IsDensity())
        {
            return data;
        }

        var sizes = SizesOf(data.Grid);
        var variances = data.Variances.ToArray();
        return data with
        {
            Values = data.Values.ToArray().Zip(sizes, (value, size) => value * size).ToArray(),
            Variances = variances.Zip(sizes, (variance, size) => variance * size * size).ToArray(),
            Outside = null,
            Flow = null,
        };
    }

    private static double AreaOf(HistogramData data) => TensorPrimitives.Dot(data.Values.Span, SizesOf(data.Grid));

    private static double[] SizesOf(Grid grid)
    {
        static double[] Widths(Axis? axis) =>
            axis is null ? [1] : [.. Enumerable.Range(0, axis.Bins).Select(bin => axis.Edges[bin + 1] - axis.Edges[bin])];
        var bounded = grid.Bounded();
        var heights = Widths(bounded.Y);
        var sizes = new double[grid.Cells];
        foreach (var (ix, width) in Widths(bounded.X).Index())
        {
            TensorPrimitives.Multiply(heights, width, sizes.AsSpan(ix * grid.Ny, grid.Ny));
        }

        return sizes;
    }

    private static bool IsNear(double value, double target) => Math.Abs(value - target) <= Precision;
}
