namespace GofStream.Stats.Binned.Regions;

/// <summary>The bins from <paramref name="Start"/> up to, but not including, <paramref name="End"/>.</summary>
internal readonly record struct Interval(int Start, int End)
{
    /// <summary>
    /// Widths of 1, 2, 4 and so on, overlapping by half, and the whole axis: about three for each bin. The scan's rectangles are all
    /// pairs of them. They are ordered by their ends, which keeps the rows that they need in the cache.
    /// </summary>
    public static Interval[] Dyadic(int bins)
    {
        var intervals = new List<Interval>(3 * bins);
        for (var end = 1; end <= bins; end++)
        {
            for (var width = 1; width <= end && width < bins; width *= 2)
            {
                if (end == bins || end % Math.Max(1, width / 2) == 0)
                {
                    intervals.Add(new Interval(end - width, end));
                }
            }
        }

        intervals.Add(new Interval(0, bins));
        return [.. intervals];
    }
}
