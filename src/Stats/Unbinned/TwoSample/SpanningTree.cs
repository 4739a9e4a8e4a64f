namespace GofStream.Stats.Unbinned;

/// <summary>
/// Friedman and Rafsky's test and Chen and Friedman's four, from R1 and R2: the edges of the minimum spanning tree
/// within the data
/// and within the reference. Each standardises a weighted sum of the two by its permutation moments.
/// </summary>
/// <remarks>Source: Friedman and Rafsky (1979); Chen and Friedman; as in Rolke, <i>Power Studies</i>.</remarks>
internal sealed class SpanningTree : IPermutationStatistics
{
    /// <summary>Chen and Zhang's weight of location against scale in the max-type statistic.</summary>
    private const double Kappa = 1.14;

    private readonly int[] parents;
    private readonly double n;
    private readonly double m;
    private readonly (double Mean, double Variance) first;
    private readonly (double Mean, double Variance) second;
    private readonly double covariance;

    public SpanningTree(PooledSample pooled)
    {
        parents = Prim(pooled.Cloud);
        n = pooled.DataCount;
        m = pooled.ReferenceCount;
        var degrees = new double[pooled.Count];
        for (var point = 1; point < parents.Length; point++)
        {
            degrees[point]++;
            degrees[parents[point]]++;
        }

        // Ordered pairs of edges that share a point, and that do not.
        var edges = n + m - 1;
        var touching = degrees.Sum(degree => degree * (degree - 1));
        var apart = (edges * (edges - 1)) - touching;
        (double, double) Moments(double size)
        {
            var mean = edges * Chance(Falling(size, 2), 2);
            return (mean, (mean * (1 - mean)) + (touching * Chance(Falling(size, 3), 3)) + (apart * Chance(Falling(size, 4), 4)));
        }

        first = Moments(n);
        second = Moments(m);
        covariance = (apart * Chance(Falling(n, 2) * Falling(m, 2), 4)) - (first.Mean * second.Mean);
    }

    public void Compute(Labellings labellings, Span<double> values)
    {
        var count = labellings.Count;
        for (var r = 0; r < count; r++)
        {
            var data = labellings[r];
            int r1 = 0, r2 = 0;
            for (var point = 1; point < parents.Length; point++)
            {
                var here = Bits.At(data, point);
                var there = Bits.At(data, parents[point]);
                r1 += here & there;
                r2 += 1 - (here | there);
            }

            // These two are uncorrelated, so their squares add up to the Mahalanobis distance.
            var location = Standardised(m - 1, n - 1, r1, r2);
            var scale = Standardised(1, -1, r1, r2);
            values[r] = values[count + r] = Standardised(1, 1, r1, r2);
            values[(2 * count) + r] = (location * location) + (scale * scale);
            values[(3 * count) + r] = Standardised(m, n, r1, r2);
            values[(4 * count) + r] = Math.Max(Kappa * location, Math.Abs(scale));
        }
    }

    private static double Falling(double top, int factors) => factors == 0 ? 1 : top * Falling(top - 1, factors - 1);

    /// <summary>Each point's parent in the tree that grows from point 0.</summary>
    private static int[] Prim(PointCloud cloud)
    {
        var parents = new int[cloud.Count];
        var squares = new double[cloud.Count];
        var reach = new double[cloud.Count];
        Array.Fill(reach, double.PositiveInfinity);
        int[] outside = [.. Enumerable.Range(1, cloud.Count - 1)];
        for (int left = outside.Length, newest = 0; left > 0; left--)
        {
            cloud.SquaredDistances(newest, squares);
            var best = 0;
            var bestReach = double.PositiveInfinity;
            for (var i = 0; i < left; i++)
            {
                // On a tie the newest point wins, so that repeated points form a chain and not a star.
                var point = outside[i];
                if (squares[point] <= reach[point])
                {
                    reach[point] = squares[point];
                    parents[point] = newest;
                }

                if (reach[point] < bestReach)
                {
                    best = i;
                    bestReach = reach[point];
                }
            }

            newest = outside[best];
            outside[best] = outside[left - 1];
        }

        return parents;
    }

    /// <summary>The chance that some given points get labels which they can get in so many ways.</summary>
    private double Chance(double ways, int points) => ways == 0 ? 0 : ways / Falling(n + m, points);

    private double Standardised(double a, double b, int r1, int r2)
    {
        var variance = (a * a * first.Variance) + (b * b * second.Variance) + (2 * a * b * covariance);
        return variance > 1e-9 ? ((a * (r1 - first.Mean)) + (b * (r2 - second.Mean))) / Math.Sqrt(variance) : 0;
    }
}
