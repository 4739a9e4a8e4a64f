namespace GofStream.Stats.Unbinned;

/// <summary>
/// Rolke's quick tests, from e = F − F̂ at the points alone: qKS and qK over the values e and e + 1/n, qCvM = Σ e², and
/// qAD = Σ e² / F(1 − F) over 0 &lt; F &lt; 1.
/// </summary>
/// <remarks>Source: Rolke, <i>Power Studies</i>, "Goodness-of-fit methods for continuous data".</remarks>
internal static class QuickGaps
{
    /// <summary>A lower F would overflow the sum.</summary>
    private const double LeastShare = 1e-100;

    public static void Compute(FitSample sample, Span<double> values)
    {
        var below = new Dominance(sample.Cloud).Counts;
        double n = below.Length, highest = 0, lowest = 0, squares = 0, weighted = 0;
        for (var i = 0; i < below.Length; i++)
        {
            var share = sample.Model.Cdf(sample.Points[i]);
            var gap = share - (below[i] / n);
            highest = Math.Max(highest, gap + (1 / n));
            lowest = Math.Min(lowest, gap);
            squares += gap * gap;
            weighted += share is > 0 and < 1 ? gap * gap / (Math.Max(share, LeastShare) * (1 - share)) : 0;
        }

        values[0] = Math.Max(highest, -lowest);
        values[1] = highest - lowest;
        values[2] = squares;
        values[3] = weighted;
    }
}
