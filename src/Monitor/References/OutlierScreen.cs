using GofStream.Monitor.Windows;
using GofStream.Stats;
using MathNet.Numerics.Statistics;

namespace GofStream.Monitor.References;

/// <summary>One way to see each window as counts on a grid.</summary>
internal sealed record ScreenedMap(Grid Grid, Func<KeptWindow, long[]> CountsOf);

/// <summary>
/// Keeps gross faults out of what is learnt. No alert can fire before there is a reference, so the windows are held against
/// each other: against the median of each block's share, which fewer than half of them cannot move.
/// </summary>
internal static class OutlierScreen
{
    private const int FewestWindows = 3;
    private const int MostValues = 4 << 20;

    /// <summary>An outlier's worst block is this many standard deviations off, which counting noise never is.</summary>
    private const double FewestDeviations = 8;

    /// <summary>
    /// It is also this many times worse than the median window's, which variation between good windows hardly is.
    /// </summary>
    private const double TimesTypical = 6;

    public static List<KeptWindow> WithoutOutliers(List<KeptWindow> windows, IReadOnlyList<ScreenedMap> views)
    {
        if (windows.Count < FewestWindows)
        {
            return windows;
        }

        var isOutlier = new bool[windows.Count];
        foreach (var view in views)
        {
            Mark(windows, view, isOutlier);
        }

        return 2 * isOutlier.Count(flag => flag) < windows.Count ? [.. windows.Where((_, w) => !isOutlier[w])] : windows;
    }

    private static void Mark(List<KeptWindow> windows, ScreenedMap view, bool[] isOutlier)
    {
        var grid = view.Grid;
        var (stepX, stepY) = CellSums.StepsFor(grid, MostValues / windows.Count);
        var nx = CellSums.Blocks(grid.Nx, stepX);
        var ny = CellSums.Blocks(grid.Ny, stepY);
        var maps = windows.ConvertAll(window => CellSums.Coarsen<long>(view.CountsOf(window), grid.Nx, grid.Ny, stepX, stepY, Add));
        while (nx * ny > 1)
        {
            var worst = WorstDeviations(maps);
            var limit = Math.Max(FewestDeviations, TimesTypical * worst.Median());
            for (var w = 0; w < worst.Length; w++)
            {
                isOutlier[w] |= worst[w] > limit;
            }

            maps = maps.ConvertAll(map => CellSums.Coarsen<long>(map, nx, ny, 2, 2, Add));
            nx = CellSums.Blocks(nx, 2);
            ny = CellSums.Blocks(ny, 2);
        }
    }

    private static long Add(long a, long b) => a + b;

    private static double[] WorstDeviations(List<long[]> maps)
    {
        var totals = maps.ConvertAll(map => Math.Max((double)CellSums.Total<long>(map), 1));
        var worst = new double[maps.Count];
        var shares = new double[maps.Count];
        for (var block = 0; block < maps[0].Length; block++)
        {
            for (var w = 0; w < maps.Count; w++)
            {
                shares[w] = maps[w][block] / totals[w];
            }

            var median = ArrayStatistics.MedianInplace(shares);
            for (var w = 0; w < maps.Count; w++)
            {
                // Anscombe's square root gives a Poisson count a standard deviation of about 1 at any mean.
                var deviation = 2 * (Math.Sqrt(maps[w][block] + 0.375) - Math.Sqrt((median * totals[w]) + 0.375));
                worst[w] = Math.Max(worst[w], Math.Abs(deviation));
            }
        }

        return worst;
    }
}
