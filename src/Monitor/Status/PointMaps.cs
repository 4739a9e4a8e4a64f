using GofStream.Stats;

namespace GofStream.Monitor.Status;

/// <summary>Bins the first two coordinates of points, only to draw them.</summary>
internal static class PointMaps
{
    private const int Bins = 16;

    /// <summary>
    /// The share of the points at each end that is left off the axes, so that one stray does not squeeze the rest.
    /// </summary>
    private const double Trimmed = 0.005;

    public static Grid GridFor(WindowData data) => new(AxisFor(data, 0), data.Dimensions > 1 ? AxisFor(data, 1) : null);

    public static Histogram Bin(ReadOnlySpan<double> points, int dimensions, Grid grid)
    {
        var counts = new long[grid.Cells];
        for (var at = 0; at < points.Length; at += dimensions)
        {
            if (grid.CellOf(points[at], dimensions > 1 ? points[at + 1] : 0) is >= 0 and var cell)
            {
                counts[cell]++;
            }
        }

        return new Histogram(grid, counts);
    }

    private static Axis AxisFor(WindowData data, int column)
    {
        const double Widest = 1e150;
        var values = data.Points!.Where((_, at) => at % data.Dimensions == column).Order().ToArray();
        var skipped = (int)(values.Length * Trimmed);
        var min = Math.Clamp(values[skipped], -Widest, Widest);
        var max = Math.Clamp(values[^(skipped + 1)], -Widest, Widest);
        var padding = max - min > 1e-9 * Math.Max(Math.Abs(min), 1e-100) ? 0 : Math.Max(Math.Abs(min) / 100, 0.5);
        return Axis.Regular(Bins, min - padding, max + padding);
    }
}
