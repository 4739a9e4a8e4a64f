using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using GofStream.Stats.Kernels;
using GofStream.Stats.Models;

namespace GofStream.Stats.Unbinned;

/// <summary>Ranks in which equal values share their mean.</summary>
internal static class MidRanks
{
    private const int Digits = byte.MaxValue + 1;

    /// <summary>For each value, the share of the values below it plus half the share that equal it: above 0 and below 1.</summary>
    [MethodImpl(Lane.Hot)]
    public static double[] Of(ReadOnlySpan<double> values)
    {
        var order = Order(values);
        var ranks = new double[values.Length];
        for (int first = 0, end = 0; first < order.Length; first = end)
        {
            while (end < order.Length && values[order[end]] == values[order[first]])
            {
                end++;
            }

            for (var tie = first; tie < end; tie++)
            {
                ranks[order[tie]] = ((double)first + end) / (2.0 * order.Length);
            }
        }

        return ranks;
    }

    /// <summary>Van der Waerden's Φ⁻¹(rank / (N + 1)) for <see cref="Of"/>, centred, which ties would otherwise undo.</summary>
    public static double[] NormalScores(double[] ranks)
    {
        var scores = Array.ConvertAll(ranks, rank => Variates.NormalQuantile(((rank * ranks.Length) + 0.5) / (ranks.Length + 1)));
        TensorPrimitives.Subtract(scores, InOrder.Sum(scores) / scores.Length, scores);
        return scores;
    }

    /// <summary>The indices by rising value. A radix sort, since comparisons would be the largest cost of testing a large sample.</summary>
    [MethodImpl(Lane.Hot)]
    private static int[] Order(ReadOnlySpan<double> values)
    {
        var from = new Entry[values.Length];
        var to = new Entry[values.Length];
        for (var index = 0; index < values.Length; index++)
        {
            // Turning the sign, and all bits of a negative number, gives keys in the order of the values.
            var bits = BitConverter.DoubleToInt64Bits(values[index]);
            from[index] = new Entry(bits ^ ((bits >> 63) | long.MinValue), index);
        }

        Span<int> next = stackalloc int[Digits + 1];
        for (var shift = 0; shift < 64; shift += 8)
        {
            next.Clear();
            foreach (var entry in from)
            {
                next[(byte)(entry.Key >> shift) + 1]++;
            }

            for (var digit = 1; digit < Digits; digit++)
            {
                next[digit] += next[digit - 1];
            }

            foreach (var entry in from)
            {
                to[next[(byte)(entry.Key >> shift)]++] = entry;
            }

            (from, to) = (to, from);
        }

        return Array.ConvertAll(from, entry => entry.Index);
    }

    private readonly record struct Entry(long Key, int Index);
}
