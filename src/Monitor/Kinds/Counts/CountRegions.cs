using GofStream.Monitor.Watches;
using GofStream.Monitor.Windows;
using GofStream.Stats;

namespace GofStream.Monitor.Kinds;

/// <summary>Measures some cells of a histogram against a fixed reference.</summary>
internal static class CountRegions
{
    /// <summary>See <see cref="DataKind.Measure"/>.</summary>
    public static RegionMeasure? Measure(
        WindowData data, Reference reference, IReadOnlyList<CellBlock> cells, IReadOnlyList<CellBlock> faulty, TestOptions options)
    {
        var histogram = CountData.Of(data);
        var grid = histogram.Grid;
        var everywhere = Enumerable.Repeat(true, grid.Cells).ToArray();
        var isUnmasked = CellSums.Without<bool>(everywhere, grid, options.Mask);
        var isElsewhere = CellSums.Without<bool>(everywhere, grid, cells);
        var isSound = CellSums.Without<bool>(isUnmasked, grid, [.. cells, .. faulty]);
        int[] inside = [.. Enumerable.Range(0, grid.Cells).Where(cell => isUnmasked[cell] && !isElsewhere[cell])];
        int[] sound = [.. Enumerable.Range(0, grid.Cells).Where(cell => isSound[cell])];
        var soundEntries = sound.Sum(cell => histogram.Counts[cell]);
        if (soundEntries == 0)
        {
            return null;
        }

        var weights = reference.Weights(data, [.. options.Mask, .. cells, .. faulty])!;
        var weight = inside.Sum(cell => weights[cell]);
        var soundWeight = sound.Sum(cell => weights[cell]);
        var observed = inside.Sum(cell => histogram.Counts[cell]);
        if (weight == 0 || soundWeight == 0)
        {
            return soundWeight > 0 ? new RegionMeasure(observed, 0, 0) : null;
        }

        var variance = (1.0 / soundEntries) + (reference.Entries is null ? 0 : (1 / weight) + (1 / soundWeight));
        if (options.Tolerance is { } tolerance)
        {
            double Mean(int[] of, Func<int, double> value) => of.Sum(cell => weights[cell] * value(cell)) / of.Sum(cell => weights[cell]);
            variance += tolerance.Spread * tolerance.Spread * Mean(inside, cell => weights[cell] / weight);
            variance += tolerance.Modes.Sum(mode => Math.Pow(Mean(inside, c => mode.Span[c]) - Mean(sound, c => mode.Span[c]), 2));
        }

        return new RegionMeasure(observed, soundEntries * weight / soundWeight, variance);
    }
}
