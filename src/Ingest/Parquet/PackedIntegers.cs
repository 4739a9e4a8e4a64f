namespace GofStream.Ingest;

/// <summary>Parquet's two ways of packing integers into few bits, by Encodings.md of parquet-format.</summary>
internal static class PackedIntegers
{
    /// <summary>Runs of one value, mixed with groups of eight values that are packed bit by bit.</summary>
    public static int[] ReadRuns(ReadOnlyMemory<byte> bytes, int bits, int count)
    {
        var buffer = bits <= 31 ? new ParquetBuffer(bytes) : throw Damage.Found("a page has indices of more than 31 bits");
        var values = new int[count];
        for (var done = 0; done < count;)
        {
            var head = buffer.Unsigned();
            var isRun = (head & 1) == 0;
            var units = Math.Min(head >>> 1, int.MaxValue);
            var length = (int)Math.Min(isRun ? units : 8 * units, count - done);
            var packed = buffer.Take(((isRun ? bits : (long)length * bits) + 7) / 8).Span;
            for (var i = 0; i < length; i++)
            {
                values[done++] = (int)BitsAt(packed, isRun ? 0 : i, bits);
            }
        }

        return values;
    }

    /// <summary>A first value, and blocks of differences above each block's least. Sums wrap, as the writer's differences did.</summary>
    public static long[] ReadDeltas(ParquetBuffer buffer, int count)
    {
        var blockLength = buffer.Unsigned();
        var parts = buffer.Unsigned();
        if (parts < 1 || blockLength < parts || blockLength > ColumnChunk.MostValues || buffer.Unsigned() != count)
        {
            throw Damage.Found("a page of differences has no valid header");
        }

        var values = new long[count];
        values.AsSpan(0, Math.Min(count, 1)).Fill(buffer.Signed());
        var partLength = blockLength / parts;
        for (var done = 1; done < count;)
        {
            var least = buffer.Signed();
            var widths = buffer.Take(parts).Span;
            for (var part = 0; part < parts && done < count; part++)
            {
                var bits = widths[part] <= 64 ? widths[part] : throw Damage.Found("a difference has more than 64 bits");
                var packed = buffer.Take(((partLength * bits) + 7) / 8).Span;
                for (var i = 0; i < partLength && done < count; i++, done++)
                {
                    values[done] = unchecked(values[done - 1] + least + BitsAt(packed, i, bits));
                }
            }
        }

        return values;
    }

    private static long BitsAt(ReadOnlySpan<byte> packed, long index, int bits)
    {
        var first = index * bits;
        var value = 0L;
        for (var got = 0; got < bits;)
        {
            var skipped = (int)((first + got) & 7);
            value |= (long)(packed[(int)((first + got) >> 3)] >> skipped) << got;
            got += 8 - skipped;
        }

        return bits == 64 ? value : value & ~(-1L << bits);
    }
}
