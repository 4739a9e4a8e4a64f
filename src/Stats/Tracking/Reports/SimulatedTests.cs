namespace GofStream.Stats.Tracking;

/// <summary>
/// Runs the goodness-of-fit methods against the tracked expectation, with the learnt variation in their null. They are there for
/// broad changes, so a large map is merged to a few hundred cells first; the scan has the fine detail.
/// </summary>
internal static class SimulatedTests
{
    private const int MostCells = 512;

    /// <summary>No fault waits on these p-values, so they need not be known far into the tail.</summary>
    private const int MostReplicates = 999;

    /// <summary>Noise that cells share becomes modes of the null, for tiles so large that there are at most so many.</summary>
    private const int MostTiles = 16;

    private const double LargestRelativeVariance = 25;

    /// <summary>Null where no entries are left to test.</summary>
    public static TestResult? Run(LearntState state, Residuals window, bool[] cells, TestOptions options)
    {
        var grid = state.Grid;
        var side = 1;
        while (Tiles(grid, side) > MostCells)
        {
            side *= 2;
        }

        var merged = side == 1 ? grid : Grid.Unit(Bins(grid.Nx, side), grid.Y is null ? null : Bins(grid.Ny, side));
        int MergedOf(int cell) => (cell / grid.Ny / side * merged.Ny) + (cell % grid.Ny / side);
        var counts = new long[merged.Cells];
        var means = new double[merged.Cells];
        var variances = new double[merged.Cells];
        var dispersion = state.Noise.OfCells(window.Size);
        var trust = state.Trust.OnBothSides().Weights(Side.Excess);
        var expected = new double[grid.Cells];
        for (var cell = 0; cell < grid.Cells; cell++)
        {
            if (cells[cell] && trust[cell] >= CellTrust.Flickering)
            {
                expected[cell] = window.Expected[cell];
                counts[MergedOf(cell)] += (long)window.Observed[cell];
                means[MergedOf(cell)] += expected[cell];
                variances[MergedOf(cell)] += expected[cell] * dispersion.At(expected[cell]);
            }
        }

        if (counts.Sum() == 0)
        {
            return null;
        }

        var heaviness = Math.Max(Residuals.Sides.Max(state.Tails.Heaviness) / TailCurve.Mild, 1);
        var widening = (1 + window.ReferenceNoise) * heaviness * heaviness;
        var modes = new List<ReadOnlyMemory<double>>();
        var sizes = GoodWindows.Doubling(grid, side).Where(size => size.Width == side ? side > 1 : Tiles(grid, size.Width) <= MostTiles);
        foreach (var (tile, variance) in GoodWindows.SharedNoise(state, expected, window.Size, sizes).Where(tile => tile.Variance > 0))
        {
            var first = MergedOf((tile.X0 * grid.Ny) + tile.Y0);
            if (first == MergedOf((tile.X1 * grid.Ny) + tile.Y1))
            {
                variances[first] += variance * means[first] * means[first];
                continue;
            }

            var mode = new double[merged.Cells];
            foreach (var cell in merged.In(new CellBlock(tile.X0 / side, tile.X1 / side, tile.Y0 / side, tile.Y1 / side)))
            {
                mode[cell] = Math.Min(Math.Sqrt(widening * variance), 1);
            }

            modes.Add(mode);
        }

        for (var cell = 0; cell < means.Length; cell++)
        {
            // An entry where the past had none is rare, but not impossible.
            var beyondCounting = (widening * variances[cell]) - means[cell];
            means[cell] = means[cell] == 0 && counts[cell] > 0 ? 0.5 * window.ReferenceNoise : means[cell];
            variances[cell] = Math.Clamp(beyondCounting, 0, LargestRelativeVariance * means[cell] * means[cell]);
        }

        var result = GoodnessOfFit.Test(new Histogram(merged, counts), new BinnedModel(merged, means, variances), new TestOptions
        {
            Methods = options.Methods,
            Statistics = options.Statistics,
            Replicates = options.Replicates,
            MaxReplicates = Math.Min(options.MaxReplicates, MostReplicates),
            Resolutions = options.Resolutions,
            Seed = options.Seed,
            Threads = options.Threads,
            Cancellation = options.Cancellation,
            Tolerance = modes.Count > 0 ? new Tolerance(0, modes) : null,
        });
        return result with { Notes = [] };
    }

    private static int Bins(int bins, int side) => (bins + side - 1) / side;

    private static int Tiles(Grid grid, int side) => Bins(grid.Nx, side) * Bins(grid.Ny, side);
}
