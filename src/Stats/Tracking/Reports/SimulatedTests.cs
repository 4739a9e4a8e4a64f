using GofStream.Stats.Binned;
using GofStream.Stats.Calibration;

namespace GofStream.Stats.Tracking;

/// <summary>
/// Runs the goodness-of-fit methods against the tracked expectation, with the learnt variation in their null. They are there for
/// broad changes, so a large map is merged to a few hundred cells first; the scan has the fine detail.
/// </summary>
internal static class SimulatedTests
{
    private const int MostCells = 400;

    /// <summary>No fault waits on these p-values, so they need not be known closely, or far into the tail.</summary>
    private const int MostReplicates = 999, RowsToStop = 10;

    private const double LargestRelativeVariance = 25;

    /// <summary>Null where no entries are left to test, or no method but the scan.</summary>
    public static Calibrated? Run(LearntState state, Residuals window, bool[] cells, TestOptions options)
    {
        var grid = state.Grid;
        var side = 1;
        while (Tiles(grid, side) > MostCells)
        {
            side *= 2;
        }

        var merged = side == 1 ? grid : Grid.Unit(Bins(grid.Nx, side), grid.Y is null ? null : Bins(grid.Ny, side));
        var halvings = Rectangles.LevelOf(side);
        var counts = new long[merged.Cells];
        var means = new double[merged.Cells];
        var variances = new double[merged.Cells];
        var dispersion = state.Noise.OfCells(window.Size);
        var trust = state.Trust.Least;
        for (int ix = 0, cell = 0; ix < grid.Nx; ix++)
        {
            for (var iy = 0; iy < grid.Ny; iy++, cell++)
            {
                if (cells[cell] && trust[cell] >= CellTrust.Flickering)
                {
                    var tile = ((ix >> halvings) * merged.Ny) + (iy >> halvings);
                    var expected = window.Expected[cell];
                    counts[tile] += (long)window.Observed[cell];
                    means[tile] += expected;
                    variances[tile] += expected * dispersion.At(expected);
                }
            }
        }

        string[] methods =
            [.. Chosen(options).Where(method => !method.Equals(BinnedMethodCatalog.Scan, StringComparison.OrdinalIgnoreCase))];
        if (counts.Sum() == 0 || methods.Length + options.Statistics.Count == 0)
        {
            return null;
        }

        var bursts = state.Tails.BurstSide() is { } burstSide ? state.Tails.Heaviness(burstSide) : 1;
        var widening = (1 + window.ReferenceNoise) * state.Broad.From(side) * bursts;
        for (var cell = 0; cell < means.Length; cell++)
        {
            // An entry where the past had none is rare, but not impossible.
            var beyondCounting = (widening * variances[cell]) - means[cell];
            means[cell] = means[cell] == 0 && counts[cell] > 0 ? 0.5 * window.ReferenceNoise : means[cell];
            variances[cell] = Math.Clamp(beyondCounting, 0, LargestRelativeVariance * means[cell] * means[cell]);
        }

        var own = new TestOptions
        {
            Methods = methods,
            Statistics = options.Statistics,
            Replicates = options.Replicates,
            MaxReplicates = Math.Min(options.MaxReplicates, MostReplicates),
            RowsToStop = RowsToStop,
            UsesNormalLimit = true,
            Resolutions = options.Resolutions,
            Seed = options.Seed,
            Threads = options.Threads,
            Cancellation = options.Cancellation,
        };
        var comparison = Comparison.Of(new Histogram(merged, counts), new BinnedModel(merged, means, variances), own);
        using var experiment = new BinnedExperiment(comparison, BinnedMethodCatalog.Choose(comparison, own), own, null, null);
        return MonteCarlo.Run(experiment, own);
    }

    private static IReadOnlyList<string> Chosen(TestOptions options) =>
        BinnedMethodCatalog.AsksForAll(options) ? GoodnessOfFit.Methods : options.Methods ?? ["Smooth", "P", "AD"];

    private static int Bins(int bins, int side) => (bins + side - 1) / side;

    private static int Tiles(Grid grid, int side) => Bins(grid.Nx, side) * Bins(grid.Ny, side);
}
