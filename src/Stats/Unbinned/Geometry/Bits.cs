using System.Numerics;

namespace GofStream.Stats.Unbinned;

/// <summary>Sets of points, as one bit for each.</summary>
internal static class Bits
{
    public static int WordsFor(int points) => (points + 63) / 64;

    public static void Set(Span<ulong> set, int point) => set[point >> 6] |= 1UL << point;

    /// <summary>1 where the point is in the set, else 0.</summary>
    public static int At(ReadOnlySpan<ulong> set, int point) => (int)(set[point >> 6] >> point) & 1;

    public static int CountCommon(ReadOnlySpan<ulong> first, ReadOnlySpan<ulong> second)
    {
        var count = 0;
        for (var word = 0; word < first.Length; word++)
        {
            count += BitOperations.PopCount(first[word] & second[word]);
        }

        return count;
    }
}
