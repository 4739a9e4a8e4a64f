using GofStream.Stats.Binned.Statistics;
using GofStream.Stats.Calibration;
using GofStream.Stats.Kernels;

namespace GofStream.Stats.Binned.Keeping;

/// <summary>A comparison's own statistics, each with the moments of its null.</summary>
/// <param name="Columns">As those of its <see cref="BinnedExperiment"/>.</param>
/// <param name="Moments">One for each column.</param>
internal sealed record StandardisedData(IReadOnlyList<Column> Columns, NullMoments[] Moments)
{
    /// <summary>Null where the moments of a statistic are not known.</summary>
    /// <param name="comparison">The data and their null hypothesis.</param>
    /// <param name="methods">The methods to run.</param>
    /// <param name="resolutions">The grids to run them on.</param>
    /// <param name="scan">The scan's statistic, which the search for regions has found already.</param>
    /// <param name="outsidePValue">The p-value of the entries off the axes, where they are tested.</param>
    public static StandardisedData? Of(
        Comparison comparison, IReadOnlyList<BinnedMethod> methods, Resolutions resolutions, double scan, double? outsidePValue)
    {
        BinnedMethod WithoutScanning(BinnedMethod method) =>
            method.Name == BinnedMethodCatalog.Scan ? method with { Prepare = _ => new FoundScan(scan) } : method;
        var prepared = new PreparedMethods(comparison, [.. methods.Select(WithoutScanning)], resolutions);
        if (prepared.Moments() is not { } moments)
        {
            return null;
        }

        using var memory = new LaneBuffer(prepared.MemoryLength);
        var columns = BinnedExperiment.ColumnsOf(prepared, memory.Span, outsidePValue);
        foreach (var modes in comparison.Variation?.First.Modes.Chunk(Lane.Count) ?? [])
        {
            var values = EvaluateModes(comparison, prepared, modes, memory.Span);
            for (var column = 0; column < moments.Length; column++)
            {
                for (var lane = 0; lane < modes.Length && columns[column].Method != BinnedMethodCatalog.Scan; lane++)
                {
                    moments[column] = moments[column].WithMode(values[column][lane]);
                }
            }
        }

        return new(columns, outsidePValue is null ? moments : [.. moments, NullMoments.Unchanging]);
    }

    public Column[] Standardised() =>
        [.. Columns.Zip(Moments, (column, moments) => column with { Observed = moments.Standardise(column.Observed), TieWidth = 0 })];

    /// <summary>The statistics of histograms that differ from the expectation by one standard deviation of a mode, and no more.</summary>
    private static Lanes[] EvaluateModes(Comparison comparison, PreparedMethods prepared, double[][] modes, Span<Lanes> memory)
    {
        var shares = comparison.Shares;
        var entries = comparison.Margins.Entries;
        var gain = comparison.Margins.Gain;
        var counts = Lane.Flat(memory[..shares.Length]);
        counts.Clear();
        foreach (var (lane, mode) in modes.Index())
        {
            var mean = 0.0;
            for (var cell = 0; cell < shares.Length; cell++)
            {
                mean += shares[cell] * mode[cell];
            }

            for (var cell = 0; cell < shares.Length; cell++)
            {
                counts[(cell * Lane.Count) + lane] = entries * shares[cell] * (1 + ((mode[cell] - mean) / gain));
            }
        }

        var values = new Lanes[prepared.Statistics.Count];
        prepared.Evaluate(memory, Lane.Of(entries), values);
        return values;
    }

    /// <summary>The largest of many log-likelihood ratios has much the same null at any number of entries.</summary>
    private sealed class FoundScan(double statistic) : Kernel
    {
        public override IReadOnlyList<string> Outputs { get; } = [BinnedMethodCatalog.Scan];

        public override void Evaluate(in Block block, Span<Lanes> results) => results[0] = Lane.Of(statistic);

        public override NullMoments? Moments(int output) => NullMoments.Unchanging;
    }
}
