using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using GofStream.Stats.Kernels;

namespace GofStream.Stats.Unbinned;

/// <summary>A number for each of some rows and each labelling of a <see cref="LabelBlock"/>, in memory that it is lent.</summary>
internal readonly ref struct LabelTable(Span<Lanes> memory, int rows)
{
    private readonly Span<Lanes> values = memory[..LengthFor(rows)];

    /// <summary>Odd, so that the vectors of one row do not compete for the same places in the cache.</summary>
    private readonly int stride = rows | 1;

    public static int LengthFor(int rows) => LabelBlock.Vectors * (rows | 1);

    /// <summary>All rows of eight labellings.</summary>
    public Span<Lanes> Group(int group) => values.Slice(group * stride, rows);

    /// <summary>Sets each row to the members among its points, which are the words up to its end.</summary>
    [MethodImpl(Lane.Hot)]
    public void CountMembers(ReadOnlySpan<ulong> words, int[] ends)
    {
        values.Clear();
        for (int row = 0, start = 0; row < ends.Length; start = ends[row++])
        {
            BitCounts.Add(words[start..ends[row]], values[row..], stride);
        }
    }

    /// <summary>Sets a row for each word: 1 where its point is a member, else 0.</summary>
    [MethodImpl(Lane.Hot)]
    public void MarkMembers(ReadOnlySpan<ulong> words)
    {
        var watched = Vector512.Create(1UL, 2, 4, 8, 16, 32, 64, 128);
        for (var group = 0; group < LabelBlock.Vectors; group++, watched <<= Lane.Count)
        {
            var marks = Group(group)[..words.Length];
            for (var row = 0; row < words.Length; row++)
            {
                marks[row] = Vector512.Equals(Vector512.Create(words[row]) & watched, watched).AsDouble() & Lanes.One;
            }
        }
    }

    /// <summary>Adds the first rows, each times its weight, to one sum for each labelling.</summary>
    [MethodImpl(Lane.Hot | MethodImplOptions.NoInlining)]
    public void AddWeighted(ReadOnlySpan<double> weights, Span<Lanes> sums)
    {
        // The slice checks once what the loop leaves unchecked.
        ref var row = ref MemoryMarshal.GetReference(Group(0)[..weights.Length]);
        nint step = stride;
        Lanes s0 = sums[0], s1 = sums[1], s2 = sums[2], s3 = sums[3], s4 = sums[4], s5 = sums[5], s6 = sums[6], s7 = sums[7];
        foreach (var value in weights)
        {
            var weight = Lane.Of(value);
            s0 = Lane.MulAdd(row, weight, s0);
            s1 = Lane.MulAdd(Unsafe.Add(ref row, step), weight, s1);
            s2 = Lane.MulAdd(Unsafe.Add(ref row, 2 * step), weight, s2);
            s3 = Lane.MulAdd(Unsafe.Add(ref row, 3 * step), weight, s3);
            s4 = Lane.MulAdd(Unsafe.Add(ref row, 4 * step), weight, s4);
            s5 = Lane.MulAdd(Unsafe.Add(ref row, 5 * step), weight, s5);
            s6 = Lane.MulAdd(Unsafe.Add(ref row, 6 * step), weight, s6);
            s7 = Lane.MulAdd(Unsafe.Add(ref row, 7 * step), weight, s7);
            row = ref Unsafe.Add(ref row, 1);
        }

        ReadOnlySpan<Lanes> result = [s0, s1, s2, s3, s4, s5, s6, s7];
        result.CopyTo(sums);
    }
}
