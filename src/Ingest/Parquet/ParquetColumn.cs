using System.IO.Hashing;
using System.Numerics;
using Parquet.Meta;

namespace GofStream.Ingest;

/// <summary>Where a column stands in the nesting of its table.</summary>
/// <param name="Definition">The definition level of a value that is there.</param>
/// <param name="Repetition">The number of lists around it.</param>
/// <param name="Element">The definition level from which the innermost list has an element, be it null.</param>
internal readonly record struct ParquetLevels(int Definition, int Repetition, int Element);

/// <summary>
/// Streams one column of a Parquet file page by page. A null is NaN, and nested lists are flattened. The field numbers are those
/// of PageHeader and its parts in parquet.thrift.
/// </summary>
internal sealed class ParquetColumn(Stream file, IEnumerable<ColumnMetaData> groups, ParquetType type, ParquetLevels levels)
{
    // A header can hold the least and the greatest value of its page, so few are longer than the first try.
    private const int UsualHeaderBytes = 1 << 10;
    private const int LongestHeaderBytes = 1 << 24;

    public IEnumerable<ColumnChunk> Read()
    {
        var chunk = new ColumnChunk();
        foreach (var page in groups.SelectMany(PagesOf))
        {
            // A list may go on in the next page.
            if (page.Repetitions is [] or [0, ..])
            {
                yield return chunk;
                chunk.Clear();
            }

            Add(page, chunk);
        }

        yield return chunk;
    }

    private static int[] ReadLevels(ReadOnlyMemory<byte> bytes, int highest, int count) =>
        highest == 0 ? [] : PackedIntegers.ReadRuns(bytes, BitOperations.Log2((uint)highest) + 1, count);

    private void Add(Page page, ColumnChunk chunk)
    {
        var next = 0;
        for (var slot = 0; slot < page.Slots; slot++)
        {
            var level = levels.Definition == 0 ? 0 : page.Definitions[slot];
            var isThere = level == levels.Definition;
            if (type.ToNumber is null)
            {
                chunk.AddText(isThere ? page.Values.Texts[next++] : "");
                continue;
            }

            if (levels.Repetition == 0 || page.Repetitions[slot] == 0 || chunk.Rows == 0)
            {
                chunk.Add(rows: 1, width: 0);
            }

            if (level >= levels.Element)
            {
                chunk.Append(isThere ? page.Values.Numbers[next++] : double.NaN);
            }
        }
    }

    private IEnumerable<Page> PagesOf(ColumnMetaData group)
    {
        var position = group.DictionaryPageOffset is > 0 and var start ? Math.Min(start, group.DataPageOffset) : group.DataPageOffset;
        ParquetValues? dictionary = null;
        for (var left = group.NumValues; left > 0;)
        {
            var header = ReadHeader(ref position);
            var body = ReadBytes(position, header.Count(3));
            position += body.Length;
            if (header.Optional(4) is { } checksum && unchecked((uint)checksum) != Crc32.HashToUInt32(body))
            {
                throw Damage.Found("a page fails its checksum");
            }

            var kind = (PageType)header.Count(1);
            if (kind == PageType.DICTIONARY_PAGE)
            {
                var entries = new ParquetBuffer(ParquetCompression.Unpack(group.Codec, body, header.Count(2)));
                dictionary = Damage.Guard(() => ParquetValues.Decode(entries, Encoding.PLAIN, SlotsOf(header.Inner(7)), type, null));
            }
            else if (kind is PageType.DATA_PAGE or PageType.DATA_PAGE_V2)
            {
                var page = Damage.Guard(() => kind == PageType.DATA_PAGE
                    ? ReadFirstVersion(header, body, group.Codec, dictionary)
                    : ReadSecondVersion(header, body, group.Codec, dictionary));
                left -= page.Slots <= left ? page.Slots : throw Damage.Found("a page is longer than its column");
                yield return page;
            }
        }
    }

    private static int SlotsOf(ThriftStruct details)
    {
        ColumnChunk.CheckLength(details.Count(1));
        return details.Count(1);
    }

    private Page ReadFirstVersion(ThriftStruct header, byte[] body, CompressionCodec codec, ParquetValues? dictionary)
    {
        var details = header.Inner(5);
        var slots = SlotsOf(details);
        var page = new ParquetBuffer(ParquetCompression.Unpack(codec, body, header.Count(2)));
        int[] Levels(int highest, int field) => highest == 0 || (Encoding)details.Count(field) == Encoding.RLE
            ? ReadLevels(highest == 0 ? default : page.Prefixed(), highest, slots)
            : throw new InputException("its levels have an encoding from before 2013; write it again");
        var repetitions = Levels(levels.Repetition, 4);
        return WithValues(slots, repetitions, Levels(levels.Definition, 3), page, (Encoding)details.Count(2), dictionary);
    }

    // Here the levels come first, and are never compressed.
    private Page ReadSecondVersion(ThriftStruct header, byte[] body, CompressionCodec codec, ParquetValues? dictionary)
    {
        var details = header.Inner(8);
        var slots = SlotsOf(details);
        var stored = new ParquetBuffer(body);
        var repetitions = ReadLevels(stored.Take(details.Count(6)), levels.Repetition, slots);
        var definitions = ReadLevels(stored.Take(details.Count(5)), levels.Definition, slots);
        var length = header.Count(2) - (body.Length - stored.Rest.Length);
        var page = new ParquetBuffer(details.Optional(7) == 0 ? stored.Rest : ParquetCompression.Unpack(codec, stored.Rest, length));
        return WithValues(slots, repetitions, definitions, page, (Encoding)details.Count(4), dictionary);
    }

    private Page WithValues(
        int slots, int[] repetitions, int[] definitions, ParquetBuffer page, Encoding encoding, ParquetValues? dictionary)
    {
        var present = levels.Definition == 0 ? slots : definitions.AsSpan().Count(levels.Definition);
        return new Page(slots, repetitions, definitions, ParquetValues.Decode(page, encoding, present, type, dictionary));
    }

    private ThriftStruct ReadHeader(ref long position, int most = UsualHeaderBytes)
    {
        Damage.CheckWithin(file, position, 1, "a page");
        var bytes = ReadBytes(position, (int)Math.Min(most, file.Length - position));
        var buffer = new ParquetBuffer(bytes);
        try
        {
            var header = new ThriftStruct(buffer);
            position += bytes.Length - buffer.Rest.Length;
            return header;
        }
        catch (InputException) when (bytes.Length == most && most < LongestHeaderBytes)
        {
            return ReadHeader(ref position, 128 * most);
        }
    }

    private byte[] ReadBytes(long position, int length)
    {
        Damage.CheckWithin(file, position, length, "a page");
        Damage.CheckRecord(length, "a page");
        var bytes = new byte[length];
        file.Position = position;
        file.ReadExactly(bytes);
        return bytes;
    }

    private sealed record Page(int Slots, int[] Repetitions, int[] Definitions, ParquetValues Values);
}
