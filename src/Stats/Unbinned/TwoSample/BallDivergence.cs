using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace GofStream.Stats.Unbinned;

/// <summary>
/// Pan and others' ball divergence: for each sample, the mean over its ordered pairs (i, j) of the squared difference between
/// the samples' shares of the closed ball around i through j. It walks outwards from each point, with labellings in the lanes.
/// </summary>
/// <remarks>Source: Pan and others (2018), as in Rolke, <i>Power Studies</i>.</remarks>
internal sealed class BallDivergence : IPermutationStatistics
{
    /// <summary>The order of the distances takes two bytes for each pair.</summary>
    private const int MostPoints = 10_000;

    private const int IndexBits = 14;
    private const int IndexMask = (1 << IndexBits) - 1;

    /// <summary>Marks a point that is as far away as the next one, so that its ball is not yet complete.</summary>
    private const int TiedWithNext = 1 << IndexBits;

    private readonly PooledSample pooled;
    private readonly ushort[] outwards;

    public BallDivergence(PooledSample pooled)
    {
        this.pooled = pooled;
        var count = pooled.Count;
        outwards = new ushort[count * count];
        var squares = new double[count];
        var keys = new long[count];
        var spare = new long[count];
        for (var centre = 0; centre < count; centre++)
        {
            pooled.Cancellation.ThrowIfCancellationRequested();
            pooled.Cloud.SquaredDistances(centre, squares);
            SortOutwards(squares, keys, spare);
            for (var k = 0; k < count; k++)
            {
                var point = keys[k] & IndexMask;
                var next = keys[Math.Min(k + 1, count - 1)] & IndexMask;

                // Distances on a lattice are equal but for rounding.
                var isTied = k + 1 < count && squares[next] <= squares[point] * (1 + 1e-11);
                outwards[(centre * count) + k] = (ushort)(point + (isTied ? TiedWithNext : 0));
            }
        }
    }

    public static string? Obstacle(int points) => points <= MostPoints ? null : $"it takes at most {MostPoints:N0} points in all";

    public void Compute(Labellings labellings, Span<double> values)
    {
        var count = pooled.Count;
        var lanes = Vector512<double>.Count;
        double n = pooled.DataCount, m = pooled.ReferenceCount;
        var steps = new Vector512<double>[count];
        for (var first = 0; first < labellings.Count; first += lanes)
        {
            pooled.Cancellation.ThrowIfCancellationRequested();

            // What each point adds to nm times the difference of the shares: whole numbers, so sums are exact.
            var flat = MemoryMarshal.Cast<Vector512<double>, double>(steps.AsSpan());
            for (var i = 0; i < flat.Length; i++)
            {
                flat[i] = (Bits.At(labellings[Math.Min(first + (i % lanes), labellings.Count - 1)], i / lanes) * (n + m)) - n;
            }

            var total = Vector512<double>.Zero;
            for (var centre = 0; centre < count; centre++)
            {
                // A centre in the data has the step m and the weight 1/n², which is m² / (nm)²; likewise in the reference.
                total += steps[centre] * steps[centre] * Around(outwards.AsSpan(centre * count, count), steps, steps[centre]);
            }

            for (var lane = 0; lane < Math.Min(lanes, labellings.Count - first); lane++)
            {
                values[first + lane] = total[lane] / Math.Pow(n * m, 4);
            }
        }
    }

    private static Vector512<double> Around(ReadOnlySpan<ushort> order, Vector512<double>[] steps, Vector512<double> own)
    {
        Vector512<double> gap = default, sum = default, onRim = default;
        foreach (var entry in order)
        {
            var step = steps[entry & IndexMask];
            gap += step;
            onRim += Vector512.Equals(step, own) & Vector512<double>.One;
            if (entry < TiedWithNext)
            {
                sum += onRim * gap * gap;
                onRim = default;
            }
        }

        return sum;
    }

    /// <summary>
    /// Sorts keys that hold a squared distance above a point's index. Dealing them into buckets first leaves the comparison sort
    /// only a few keys at a time, which is several times faster.
    /// </summary>
    private static void SortOutwards(double[] squares, long[] keys, long[] bucketEnds)
    {
        var scale = (squares.Length - 1) / Math.Max(squares.Max(), 1e-300);
        Array.Clear(bucketEnds);
        foreach (var square in squares)
        {
            bucketEnds[(int)(square * scale)]++;
        }

        for (long bucket = 0, start = 0; bucket < bucketEnds.Length; bucket++)
        {
            (bucketEnds[bucket], start) = (start, start + bucketEnds[bucket]);
        }

        for (var point = 0; point < squares.Length; point++)
        {
            keys[bucketEnds[(int)(squares[point] * scale)]++] =
                (BitConverter.DoubleToInt64Bits(squares[point]) & ~IndexMask) + point;
        }

        for (int bucket = 0, start = 0; bucket < bucketEnds.Length; start = (int)bucketEnds[bucket++])
        {
            if (bucketEnds[bucket] - start > 1)
            {
                keys.AsSpan(start, (int)bucketEnds[bucket] - start).Sort();
            }
        }
    }
}
