using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GofStream.Stats.Kernels;
using GofStream.Stats.Sampling;

namespace GofStream.Stats.Unbinned;

/// <summary>
/// 64 ways to split the pooled points in two, as one word for each point. A bit is set where the point is a member of the smaller
/// sample, so one pass over the words serves all 64. Not thread-safe.
/// </summary>
internal sealed class LabelBlock(int points)
{
    public const int Count = 64;

    /// <summary>The vectors that hold one value for each labelling.</summary>
    public const int Vectors = Count / Lane.Count;

    /// <summary>The binary digits of the chance with which a point first becomes a member.</summary>
    private const int ChanceDigits = 10;

    private readonly ulong[] words = new ulong[points + Lane.Count];
    private readonly ulong[] reordered = new ulong[points];

    public Span<ulong> Words => words.AsSpan(0, points);

    /// <summary>The words of the points in another order, valid until the next call.</summary>
    [MethodImpl(Lane.Hot)]
    public ReadOnlySpan<ulong> InOrder(int[] order)
    {
        Span<ulong> from = words, to = reordered.AsSpan(0, order.Length);
        for (var i = 0; i < order.Length; i++)
        {
            to[i] = from[order[i]];
        }

        return to;
    }

    /// <summary>
    /// Replaces every labelling by a uniformly random one. Points that join independently are a uniformly random set, and it stays
    /// one when uniformly chosen points then join or leave until its size is right.
    /// </summary>
    [MethodImpl(Lane.Hot)]
    public void Permute(int members, SeededRandom random)
    {
        JoinIndependently((int)(((long)members << ChanceDigits) / points), new LaneRandom(random));
        Span<Lanes> sizes = stackalloc Lanes[Vectors];
        BitCounts.Write(Words, sizes, stride: 1);
        for (var labelling = 0; labelling < Count; labelling++)
        {
            var bit = 1UL << labelling;
            var missing = members - (int)Lane.Flat(sizes)[labelling];
            var movable = missing > 0 ? 0 : bit;
            for (var left = Math.Abs(missing); left > 0;)
            {
                ref var word = ref words[random.Below((ulong)points)];
                if ((word & bit) == movable)
                {
                    word ^= bit;
                    left--;
                }
            }
        }
    }

    /// <summary>From a chance's last binary digit to its first, a 1 is an OR with a fair bit, and a 0 an AND.</summary>
    [MethodImpl(Lane.Hot)]
    private void JoinIndependently(int chance, LaneRandom random)
    {
        for (var first = 0; first < points; first += Lane.Count)
        {
            var bits = Vector512<ulong>.Zero;
            for (var digit = BitOperations.TrailingZeroCount(chance); digit < ChanceDigits; digit++)
            {
                bits = ((chance >> digit) & 1) == 1 ? bits | random.Next() : bits & random.Next();
            }

            bits.CopyTo(words, first);
        }
    }
}
