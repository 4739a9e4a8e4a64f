namespace GofStream.Stats.Binned.Regions;

/// <summary>The bins from <paramref name="Start"/> up to, but not including, <paramref name="End"/>.</summary>
internal readonly record struct Interval(int Start, int End)
{
    /// <summary>On a longer axis Smooth dilutes a fault of three bins, and powers of two would cover only two of them.</summary>
    private const int LongestAxisWithoutTriples = 20;

    /// <summary>
    /// Widths of 1, 2, 4 and so on, overlapping by half, and the whole axis: three or four for each bin. The scan's rectangles are
    /// all pairs of them. They are ordered by their ends, which keeps the rows that they need in the cache.
    /// </summary>
    public static Interval[] Scanned(int bins)
    {
        var intervals = new List<Interval>(4 * bins);
        for (var end = 1; end <= bins; end++)
        {
            for (var width = 1; width <= end && width < bins; width *= 2)
            {
                if (end == bins || end % Math.Max(1, width / 2) == 0)
                {
                    intervals.Add(new Interval(end - width, end));
                }
            }

            if (end >= 3 && bins > LongestAxisWithoutTriples)
            {
                intervals.Add(new Interval(end - 3, end));
            }
        }

        intervals.Add(new Interval(0, bins));
        return [.. intervals];
    }
}
