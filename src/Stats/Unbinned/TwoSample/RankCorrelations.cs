using System.Numerics.Tensors;

namespace GofStream.Stats.Unbinned;

/// <summary>
/// RankCorrelation: for each pair of coordinates, the gap between the samples' mean products of normal scores, in units of its
/// standard deviation over all permutations; squared, and summed over the pairs. It is not among the paper's methods. Distances
/// lose sight of a changed correlation as coordinates are added, and this does not.
/// </summary>
/// <remarks>Source: the scores are van der Waerden's, Φ⁻¹(rank / (N + 1)); see docs/unbinned.md.</remarks>
internal sealed class RankCorrelations : IPermutationStatistics
{
    public const string Name = "RankCorrelation";

    /// <summary>Scores are of the order of 1, so a product that varies less than this is constant but for rounding.</summary>
    private const double LeastVariance = 1e-12;

    private readonly PooledSample pooled;
    private readonly double[][] scores;
    private readonly List<Pair> pairs = [];

    public RankCorrelations(PooledSample pooled)
    {
        this.pooled = pooled;
        scores = Array.ConvertAll(pooled.Unscaled.Columns, column => MidRanks.NormalScores(MidRanks.Of(column)));
        var products = new double[pooled.Count];
        var varianceOfSum = (double)pooled.DataCount * pooled.ReferenceCount / (pooled.Count - 1);
        for (var first = 0; first < scores.Length; first++)
        {
            pooled.Cancellation.ThrowIfCancellationRequested();
            for (var second = 0; second < first; second++)
            {
                TensorPrimitives.Multiply(scores[first], scores[second], products);
                var mean = TensorPrimitives.Average<double>(products);
                var variance = (TensorPrimitives.SumOfSquares<double>(products) / products.Length) - (mean * mean);
                if (variance > LeastVariance)
                {
                    pairs.Add(new Pair(first, second, mean * pooled.DataCount, variance * varianceOfSum));
                }
            }
        }
    }

    public static string? Obstacle(int dimensions) => dimensions > 1 ? null : "it needs 2 dimensions or more";

    public void Compute(Labellings labellings, Span<double> values)
    {
        var members = new int[pooled.Count + 1];
        var ofData = Array.ConvertAll(scores, _ => new double[pooled.DataCount]);
        for (var r = 0; r < labellings.Count; r++)
        {
            var data = labellings[r];
            for (int point = 0, found = 0; point < pooled.Count; point++)
            {
                members[found] = point;
                found += Bits.At(data, point);
            }

            foreach (var (coordinate, column) in ofData.Index())
            {
                for (var i = 0; i < column.Length; i++)
                {
                    column[i] = scores[coordinate][members[i]];
                }
            }

            values[r] = 0;
            foreach (var pair in pairs)
            {
                var gap = TensorPrimitives.Dot<double>(ofData[pair.First], ofData[pair.Second]) - pair.Mean;
                values[r] += gap * gap / pair.Variance;
            }
        }
    }

    /// <summary>Two coordinates, with the mean and variance over all permutations of the data's sum of their products.</summary>
    private readonly record struct Pair(int First, int Second, double Mean, double Variance);
}
