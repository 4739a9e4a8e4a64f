namespace GofStream.Stats.Unbinned;

/// <summary>
/// Marginal: the largest AD of any one coordinate. It is not among the paper's methods. Scaling by the range squeezes a
/// coordinate with a long tail, such as a momentum, until distances no longer see it; ranks do not mind the tail.
/// </summary>
/// <remarks>Source: Anderson and Darling (1952), applied to each coordinate; see docs/unbinned.md.</remarks>
internal sealed class MarginalGaps(PooledSample pooled) : IPermutationStatistics
{
    private readonly (int[] Order, double[] Weights)[] coordinates = Array.ConvertAll(pooled.Unscaled.Columns, Rank);

    public void Compute(Labellings labellings, Span<double> values)
    {
        double n = pooled.DataCount, m = pooled.ReferenceCount;
        for (var r = 0; r < labellings.Count; r++)
        {
            var data = labellings[r];
            var largest = 0.0;
            foreach (var (order, weights) in coordinates)
            {
                // The gap is nm · D.
                double gap = 0, sum = 0;
                for (var k = 0; k < order.Length; k++)
                {
                    gap += (Bits.At(data, order[k]) * (n + m)) - n;
                    sum += gap * gap * weights[k];
                }

                largest = Math.Max(largest, sum);
            }

            values[r] = largest / (n * m);
        }
    }

    /// <summary>The points in rising order. The last of a run of equal values carries the weight of them all.</summary>
    private static (int[] Order, double[] Weights) Rank(double[] column)
    {
        double[] sorted = [.. column];
        int[] order = [.. Enumerable.Range(0, column.Length)];
        Array.Sort(sorted, order);
        var weights = new double[column.Length];
        for (int below = 1, runStart = 0; below < column.Length; below++)
        {
            if (sorted[below] > sorted[below - 1])
            {
                weights[below - 1] = (below - runStart) / ((double)below * (column.Length - below));
                runStart = below;
            }
        }

        return (order, weights);
    }
}
