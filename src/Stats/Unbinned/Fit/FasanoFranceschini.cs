namespace GofStream.Stats.Unbinned;

/// <summary>
/// FF: after Rosenblatt's transform, the largest gap between a quadrant's share of the points and its area, over the four
/// quadrants at each point. A point on a border counts to the lower side.
/// </summary>
/// <remarks>Source: Fasano and Franceschini (1987), as in Rolke, <i>Power Studies</i>.</remarks>
internal static class FasanoFranceschini
{
    public static void Compute(FitSample sample, Span<double> values)
    {
        var cloud = sample.Rosenblatt;
        var dominance = new Dominance(cloud);
        double n = cloud.Count, largest = 0;
        for (var i = 0; i < cloud.Count; i++)
        {
            var u = cloud.Columns[0][i];
            var v = cloud.Columns[1][i];
            var left = (dominance.Ranks[0][i] / n) - u;
            var low = (dominance.Ranks[1][i] / n) - v;
            var both = (dominance.Counts[i] / n) - (u * v);
            foreach (var gap in (ReadOnlySpan<double>)[both, left - both, low - both, both - left - low])
            {
                largest = Math.Max(largest, Math.Abs(gap));
            }
        }

        values[0] = largest;
    }
}
