using MathNet.Numerics.Distributions;

namespace GofStream.Stats.Tracking;

/// <summary>Draws good windows, with the learnt noise as Gamma factors of cells and of tiles.</summary>
internal static class GoodWindows
{
    public static long[] Draw(LearntState state, SeededRandom random, double? entries, ReadOnlySpan<double> factors)
    {
        var shape = state.Shape;
        var scale = entries / shape.Mean.Sum(share => (double)share) ?? shape.TypicalScale;
        var means = Array.ConvertAll(shape.Mean, share => scale * share);
        foreach (var mode in shape.Modes())
        {
            var amplitude = scale * Math.Clamp(Normal.Sample(random, 0, 1), -3, 3);
            means = [.. means.Select((mean, cell) => Math.Max(mean + (amplitude * mode[cell]), 0.2 * scale * shape.Mean[cell]))];
        }

        foreach (var (tile, variance) in SharedNoise(state, [.. means], scale))
        {
            var factor = Factor(random, Math.Min(variance, 1));
            foreach (var cell in state.Grid.In(tile))
            {
                means[cell] *= factor;
            }
        }

        var dispersion = state.Noise.OfCells(scale);
        var counts = new long[means.Length];
        for (var cell = 0; cell < counts.Length; cell++)
        {
            var mean = means[cell] * (factors.IsEmpty ? 1 : factors[cell]);
            var factor = mean > 0 ? Factor(random, (dispersion.At(mean) - 1) / mean) : 0;
            counts[cell] = Stats.Draw.Poisson(random, Math.Min(mean * factor, Histogram.MaxEntries / counts.Length));
        }

        return counts;
    }

    /// <summary>
    /// For square tiles of doubling size, the relative variance that their cells share beyond what the smaller
    /// tiles have given them.
    /// </summary>
    private static IEnumerable<(CellBlock Tile, double Variance)> SharedNoise(LearntState state, double[] expected, double windowSize)
    {
        var ofCells = state.Noise.OfCells(windowSize);
        var excess = state.Noise.OfSizes(Side.Excess, windowSize);
        var deficit = state.Noise.OfSizes(Side.Deficit, windowSize);
        var information = Array.ConvertAll(expected, mean => mean / ofCells.At(mean));
        var given = Array.ConvertAll(expected, _ => 1.0);
        var levels = Rectangles.LevelOf(Math.Max(state.Grid.Nx, state.Grid.Ny));
        foreach (var tile in Enumerable.Range(1, Math.Max(levels - 1, 0)).SelectMany(level => state.Rectangles.Tiles(1 << level)))
        {
            int[] cells = [.. state.Grid.In(tile)];
            var total = Math.Max(cells.Sum(cell => information[cell]), 1e-9);
            var before = cells.Sum(cell => information[cell] * given[cell]) / total;
            var size = state.Rectangles.SizeOf(tile);
            var factor = Math.Max(before, (excess[size].At(total) + deficit[size].At(total)) / 2);
            Array.ForEach(cells, cell => given[cell] = factor);
            yield return (tile, before > 0 ? (factor - before) / total : 0);
        }
    }

    private static double Factor(SeededRandom random, double variance) =>
        variance > 1e-12 ? Gamma.Sample(random, 1 / variance, 1 / variance) : 1;
}
