using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GofStream.Stats.Kernels;

namespace GofStream.Stats.Unbinned;

/// <summary>Counts the set bits of words at each of their 64 places. Place 8g + j goes to lane j of the vector g · stride.</summary>
internal static class BitCounts
{
    /// <summary>Each place is counted in a byte for so many words.</summary>
    public const int WordsAtOnce = byte.MaxValue;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Write(ReadOnlySpan<ulong> words, Span<Lanes> counts, int stride)
    {
        for (var group = 0; group < LabelBlock.Vectors; group++)
        {
            counts[group * stride] = Lanes.Zero;
        }

        Add(words, counts, stride);
    }

    [MethodImpl(Lane.Hot)]
    public static void Add(ReadOnlySpan<ulong> words, Span<Lanes> counts, int stride)
    {
        // Byte g of lane j watches bit j of a word's byte g.
        var watched = (Vector512.Create(1UL, 2, 4, 8, 16, 32, 64, 128) * 0x0101_0101_0101_0101UL).AsByte();
        for (var first = 0; first < words.Length; first += WordsAtOnce)
        {
            var bytes = Vector512<byte>.Zero;
            foreach (var word in words.Slice(first, Math.Min(WordsAtOnce, words.Length - first)))
            {
                bytes -= Vector512.Equals(Vector512.Create(word).AsByte() & watched, watched);
            }

            var rest = bytes.AsUInt64();
            for (var group = 0; group < LabelBlock.Vectors; group++, rest >>>= 8)
            {
                var count = (rest & Vector512.Create(0xFFUL)) | Vector512.Create(Lane.IntegerBits);
                counts[group * stride] += count.AsDouble() - Lane.Of(Lane.IntegerBase);
            }
        }
    }
}
