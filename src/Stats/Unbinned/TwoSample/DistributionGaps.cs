namespace GofStream.Stats.Unbinned;

/// <summary>
/// KS, K, CvM and AD, from the difference D of the samples' distribution functions at the pooled points, and the pooled one G:
/// max |D|; max D⁺ + max D⁻; nm/N² Σ D²; nm/N² Σ D² / G(1 − G).
/// </summary>
/// <remarks>Source: Rolke, <i>Power Studies</i>, "Methods based on empirical distribution functions".</remarks>
internal sealed class DistributionGaps : IPermutationStatistics
{
    private readonly PooledSample pooled;
    private readonly Dominance dominance;
    private readonly double[] weights;

    public DistributionGaps(PooledSample pooled)
    {
        this.pooled = pooled;
        dominance = new Dominance(pooled.Unscaled);
        double total = pooled.Count;
        weights = Array.ConvertAll(dominance.Counts, below => below < total ? total * total / (below * (total - below)) : 0);
    }

    public void Compute(Labellings labellings, Span<double> values)
    {
        var count = labellings.Count;
        var n = (long)pooled.DataCount;
        var total = (long)pooled.Count;
        var nm = (double)n * pooled.ReferenceCount;
        for (var r = 0; r < count; r++)
        {
            var data = labellings[r];
            var highest = 0L;
            var lowest = 0L;
            var squares = 0.0;
            var weighted = 0.0;
            for (var point = 0; point < weights.Length; point++)
            {
                // nm · D, which is a whole number.
                var gap = (Bits.CountCommon(dominance[point], data) * total) - (dominance.Counts[point] * n);
                highest = Math.Max(highest, gap);
                lowest = Math.Min(lowest, gap);
                squares += gap * gap;
                weighted += gap * gap * weights[point];
            }

            values[r] = Math.Max(highest, -lowest) / nm;
            values[count + r] = (highest - lowest) / nm;
            values[(2 * count) + r] = squares / nm / total / total;
            values[(3 * count) + r] = weighted / nm / total / total;
        }
    }
}
