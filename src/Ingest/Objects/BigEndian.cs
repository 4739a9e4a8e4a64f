namespace GofStream.Ingest;

/// <summary>Numbers with the most significant byte first, as ROOT and FITS store them.</summary>
internal static class BigEndian
{
    /// <summary>Converts as many adjacent numbers as <paramref name="values"/> takes.</summary>
    public static void Convert(NumberType type, ReadOnlySpan<byte> bytes, Span<double> values)
    {
        var size = type.Size;
        Span<byte> reversed = stackalloc byte[Math.Min(values.Length, 256) * size];
        while (!values.IsEmpty)
        {
            // Reversing the whole piece turns each number round, and their order, which is then turned back.
            var count = Math.Min(values.Length, reversed.Length / size);
            var piece = reversed[..(count * size)];
            bytes[..piece.Length].CopyTo(piece);
            piece.Reverse();
            type.Convert(piece, size, values[..count]);
            values[..count].Reverse();
            bytes = bytes[piece.Length..];
            values = values[count..];
        }
    }
}
