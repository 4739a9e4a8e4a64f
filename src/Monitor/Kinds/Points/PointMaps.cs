using GofStream.Stats;

namespace GofStream.Monitor.Kinds;

/// <summary>Bins the first two coordinates of points, only to draw them.</summary>
internal static class PointMaps
{
    private const int Bins = 16;

    /// <summary>
    /// The share of the points at each end that is left off the axes, so that one stray does not squeeze the rest.
    /// </summary>
    private const double Trimmed = 0.005;

    public static Grid GridFor(params Points[] samples) => new(AxisFor(samples, 0), samples[0].Dimensions > 1 ? AxisFor(samples, 1) : null);

    public static Histogram Bin(Points points, Grid grid)
    {
        var counts = new long[grid.Cells];
        for (var i = 0; i < points.Count; i++)
        {
            if (grid.CellOf(points[i][0], points.Dimensions > 1 ? points[i][1] : 0) is >= 0 and var cell)
            {
                counts[cell]++;
            }
        }

        return new Histogram(grid, counts);
    }

    private static Axis AxisFor(Points[] samples, int column)
    {
        const double Widest = 1e150;
        var values = samples.SelectMany(points => points.Column(column)).Order().ToArray();
        var skipped = (int)(values.Length * Trimmed);
        var min = Math.Clamp(values[skipped], -Widest, Widest);
        var max = Math.Clamp(values[^(skipped + 1)], -Widest, Widest);
        var padding = max - min > 1e-9 * Math.Max(Math.Abs(min), 1e-100) ? 0 : Math.Max(Math.Abs(min) / 100, 0.5);
        return Axis.Regular(Bins, min - padding, max + padding);
    }
}
