using System.Runtime.CompilerServices;
using GofStream.Stats.Kernels;

namespace GofStream.Stats.Unbinned;

/// <summary>
/// NN1 and NN5: how many of a point's 1 or 5 nearest neighbours are of its own sample, as the mean over the data plus the mean
/// over the reference. NN0: the points of the data whose nearest neighbour is of the data, over N.
/// </summary>
/// <remarks>Source: Rolke, <i>Power Studies</i>, "Methods based on nearest neighbors" and "Simple Nearest Neighbor test".</remarks>
internal sealed class NearestNeighbours : IPermutationStatistics
{
    public const int Most = 5;

    private readonly PooledSample pooled;
    private readonly int each;

    /// <summary>Indexed <c>point * each + rank</c>.</summary>
    private readonly int[] neighbours;

    public NearestNeighbours(PooledSample pooled)
    {
        this.pooled = pooled;
        each = Math.Min(Most, pooled.Count - 1);
        neighbours = Find(pooled.Cloud, each, window: pooled.Count, pooled.Cancellation);
    }

    /// <summary>Each point's nearest neighbours among a window of the points that are listed around it.</summary>
    [MethodImpl(Lane.Hot)]
    public static int[] Find(PointCloud cloud, int each, int window, CancellationToken cancellation)
    {
        var neighbours = new int[cloud.Count * each];
        var squares = new double[window];
        for (var point = 0; point < cloud.Count; point++)
        {
            cancellation.ThrowIfCancellationRequested();
            var first = Math.Clamp(point - (window / 2), 0, cloud.Count - window);
            var nearest = neighbours.AsSpan(point * each, each);
            cloud.SquaredDistances(point, squares, first);
            squares[point - first] = double.PositiveInfinity;
            FindNearest(squares, point - first, nearest);
            foreach (ref var neighbour in nearest)
            {
                neighbour += first;
            }
        }

        return neighbours;
    }

    public void Compute(Labellings labellings, Span<double> values)
    {
        var count = labellings.Count;
        var n = (double)pooled.DataCount;
        var m = (double)pooled.ReferenceCount;
        for (var r = 0; r < count; r++)
        {
            var data = labellings[r];
            int firstInData = 0, firstInReference = 0, allInData = 0, allInReference = 0;
            for (var point = 0; point < pooled.Count; point++)
            {
                var nearest = neighbours.AsSpan(point * each, each);
                var own = Bits.At(data, point);
                var first = Bits.At(data, nearest[0]);
                var ofData = 0;
                foreach (var neighbour in nearest)
                {
                    ofData += Bits.At(data, neighbour);
                }

                firstInData += own * first;
                firstInReference += (1 - own) * (1 - first);
                allInData += own * ofData;
                allInReference += (1 - own) * (each - ofData);
            }

            values[r] = firstInData / (n + m);
            values[count + r] = (firstInData / n) + (firstInReference / m);
            values[(2 * count) + r] = (allInData / n) + (allInReference / m);
        }
    }

    /// <summary>
    /// Searches onwards from the point itself, so that repeated points do not all choose the same few neighbours.
    /// </summary>
    [MethodImpl(Lane.Hot)]
    private static void FindNearest(double[] squares, int point, Span<int> nearest)
    {
        nearest.Fill(point);
        var reach = double.PositiveInfinity;
        for (var step = 1; step < squares.Length; step++)
        {
            var other = point + step < squares.Length ? point + step : point + step - squares.Length;
            if (squares[other] < reach)
            {
                var rank = nearest.Length - 1;
                for (; rank > 0 && squares[other] < squares[nearest[rank - 1]]; rank--)
                {
                    nearest[rank] = nearest[rank - 1];
                }

                nearest[rank] = other;
                reach = squares[nearest[^1]];
            }
        }
    }
}
