namespace GofStream.Stats;

/// <summary>The edges of equal bins.</summary>
internal static class EvenEdges
{
    private const double LargestExactInteger = 1L << 53;
    private const double FinestScale = 1e15;

    /// <summary>
    /// Each edge as the double nearest to its decimal value, so that 0.35 lies on the edge 0.35 and not below 7 × 0.05. Limits with too
    /// many digits for that, such as π, get <see cref="Stepped"/> edges.
    /// </summary>
    public static double[] Decimal(int bins, double min, double max)
    {
        var reach = Math.Max(1, Math.Max(Math.Abs(min), Math.Abs(max)));
        for (var scale = 1.0; scale <= FinestScale && reach * scale * bins < LargestExactInteger; scale *= 10)
        {
            var low = Math.Round(min * scale);
            var high = Math.Round(max * scale);
            if (low / scale != min || high / scale != max)
            {
                continue;
            }

            // Both sides of the division are exact integers, so it rounds once.
            var edges = new double[bins + 1];
            for (var i = 0; i <= bins; i++)
            {
                edges[i] = ((low * (bins - i)) + (high * i)) / (scale * bins);
            }

            return edges;
        }

        return Stepped(bins, min, max);
    }

    /// <summary>As NumPy's <c>linspace</c> computes them.</summary>
    public static double[] Stepped(int bins, double min, double max)
    {
        var edges = new double[bins + 1];
        var width = (max - min) / bins;
        for (var i = 0; i < bins; i++)
        {
            edges[i] = min + (i * width);
        }

        edges[bins] = max;
        return edges;
    }
}
