using Parquet.Meta;

namespace GofStream.Ingest;

/// <summary>The values of a page without its nulls, decoded by Encodings.md of parquet-format.</summary>
/// <param name="Numbers">Empty for text.</param>
/// <param name="Texts">Empty for numbers.</param>
internal sealed record ParquetValues(double[] Numbers, string[] Texts)
{
    // Each value may repeat the one before it at no cost, so a few bytes could stand for gigabytes.
    private const int MostSharedBytes = Limits.RecordBytes;

    public static ParquetValues Decode(ParquetBuffer page, Encoding encoding, int count, ParquetType type, ParquetValues? dictionary)
    {
        if (count == 0)
        {
            return new([], []);
        }

        if (encoding is Encoding.PLAIN_DICTIONARY or Encoding.RLE_DICTIONARY)
        {
            var bits = page.Byte();
            return dictionary?.Pick(PackedIntegers.ReadRuns(page.Rest, bits, count)) ?? throw Damage.Found("a column lacks its dictionary");
        }

        var items = Items(page, encoding, count, type);
        return type.ToNumber is { } toNumber
            ? new([.. items.Select(item => toNumber(item.Span))], [])
            : new([], [.. items.Select(item => System.Text.Encoding.UTF8.GetString(item.Span))]);
    }

    // Each item holds only until the next.
    private static IEnumerable<ReadOnlyMemory<byte>> Items(ParquetBuffer page, Encoding encoding, int count, ParquetType type)
    {
        var each = Enumerable.Range(0, count);
        var item = new byte[Math.Max(type.Width, sizeof(long))];
        ReadOnlyMemory<byte> Whole(long value) => BitConverter.TryWriteBytes(item, value) ? item.AsMemory(0, type.Width) : default;
        switch (encoding)
        {
            case Encoding.PLAIN when type.IsBoolean:
                var bits = page.Take((count + 7) / 8);
                return each.Select(i => Whole((bits.Span[i / 8] >> (i % 8)) & 1));
            case Encoding.PLAIN:
                return each.Select(_ => type.Width == 0 ? page.Prefixed() : page.Take(type.Width));
            case Encoding.RLE when type.IsBoolean:
                return PackedIntegers.ReadRuns(page.Prefixed(), 1, count).Select(truth => Whole(truth));
            case Encoding.DELTA_BINARY_PACKED when type.Width is 4 or 8:
                return PackedIntegers.ReadDeltas(page, count).Select(Whole);
            case Encoding.DELTA_LENGTH_BYTE_ARRAY when type.Width == 0:
                return PackedIntegers.ReadDeltas(page, count).Select(page.Take);
            case Encoding.DELTA_BYTE_ARRAY:
                return WithSharedStarts(page, count);
            case Encoding.BYTE_STREAM_SPLIT when type.Width > 0:
                var streams = page.Take((long)count * type.Width);
                return each.Select(i => Gathered(streams.Span[i..], count, item.AsMemory(0, type.Width)));
            default:
                throw new InputException($"its encoding {encoding} is not read");
        }
    }

    private static ReadOnlyMemory<byte> Gathered(ReadOnlySpan<byte> streams, int stride, Memory<byte> item)
    {
        for (var i = 0; i < item.Length; i++)
        {
            item.Span[i] = streams[i * stride];
        }

        return item;
    }

    private static IEnumerable<ReadOnlyMemory<byte>> WithSharedStarts(ParquetBuffer page, int count)
    {
        var shared = PackedIntegers.ReadDeltas(page, count);
        var own = PackedIntegers.ReadDeltas(page, count);
        if (shared.Sum(length => (double)length) > MostSharedBytes)
        {
            throw new InputException($"a page has more than the limit of {MostSharedBytes >> 20} MiB", Reasons.Limit);
        }

        byte[] item = [];
        for (var i = 0; i < count; i++)
        {
            item = [.. new ParquetBuffer(item).Take(shared[i]).Span, .. page.Take(own[i]).Span];
            yield return item;
        }
    }

    private ParquetValues Pick(int[] indices)
    {
        T[] From<T>(T[] entries) => entries.Length == 0 ? [] : Array.ConvertAll(indices, index => entries[index]);
        return indices.Max() < Numbers.Length + Texts.Length
            ? new(From(Numbers), From(Texts))
            : throw Damage.Found("a value is not in its dictionary");
    }
}
