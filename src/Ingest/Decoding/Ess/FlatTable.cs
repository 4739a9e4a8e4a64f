using System.Buffers;
using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Text;
using Google.FlatBuffers;

namespace GofStream.Ingest;

/// <summary>A FlatBuffers table whose fields are read by slot. Every offset is checked, so damage gives a refusal.</summary>
internal readonly struct FlatTable(ByteBuffer buffer, byte[] bytes, int position)
{
    private const int HeaderBytes = 8;

    private static readonly SearchValues<byte> SchemaLetters =
        SearchValues.Create("0123456789_abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"u8);

    /// <summary>
    /// The schema's identifier, or null. Read as an offset, the first four bytes of any text are far too large.
    /// </summary>
    public static string? SchemaOf(ReadOnlySpan<byte> message) =>
        message.Length >= HeaderBytes
        && BinaryPrimitives.ReadUInt32LittleEndian(message) is >= HeaderBytes and <= Limits.MessageBytes
        && !message[4..HeaderBytes].ContainsAnyExcept(SchemaLetters)
            ? Encoding.ASCII.GetString(message[4..HeaderBytes])
            : null;

    public static FlatTable RootOf(ReadOnlyMemory<byte> message)
    {
        var bytes = MemoryMarshal.TryGetArray(message, out var whole) && whole.Count == whole.Array!.Length
            ? whole.Array
            : message.ToArray();
        return new FlatTable(new ByteBuffer(bytes), bytes, 0).TableAt(0);
    }

    public long Int64(int slot) => Field(slot, sizeof(long)) is { } at ? buffer.GetLong(at) : 0;

    public int Int32(int slot) => Field(slot, sizeof(int)) is { } at ? buffer.GetInt(at) : 0;

    public byte Byte(int slot) => Field(slot, sizeof(byte)) is { } at ? buffer.Get(at) : default;

    /// <summary>A short, printable string; null where it is absent or empty.</summary>
    public string? Name(int slot, string what) =>
        Vector(slot, 1) is { IsEmpty: false } text ? Names.Check(text.Span, what) : null;

    /// <summary>A string that is only ever shown.</summary>
    public string? Label(int slot) =>
        Vector(slot, 1) is { IsEmpty: false } text
            ? Names.Shorten(Encoding.UTF8.GetString(text.Span[..Math.Min(text.Length, 256)]))
            : null;

    /// <summary>The bytes of a vector; empty where it is absent.</summary>
    public ReadOnlyMemory<byte> Vector(int slot, int itemSize) =>
        Extent(slot, itemSize) is var (start, count) ? bytes.AsMemory(start, count * itemSize) : default;

    public FlatTable? Child(int slot) => Field(slot, sizeof(int)) is { } at ? TableAt(at) : null;

    public FlatTable[] Children(int slot, int most)
    {
        var self = this;
        return [.. Offsets(slot, most).Select(at => self.TableAt(at))];
    }

    public string[] NameList(int slot, int most, string what)
    {
        var self = this;
        return [.. Offsets(slot, most).Select(at => self.NameAt(at, what))];
    }

    private static InputException Damaged() => new("the message is damaged or cut short: an offset points outside it");

    private IEnumerable<int> Offsets(int slot, int most)
    {
        var (start, count) = Extent(slot, sizeof(int)) ?? default;
        return count <= most
            ? Enumerable.Range(0, count).Select(i => start + (i * sizeof(int)))
            : throw new InputException($"a list of {count:N0} items is above the limit of {most}", Reasons.Limit);
    }

    private string NameAt(int at, string what)
    {
        var (start, count) = ExtentAt(at, 1);
        return Names.Check(bytes.AsSpan(start, count), what);
    }

    private (int Start, int Count)? Extent(int slot, int itemSize) =>
        Field(slot, sizeof(int)) is { } at ? ExtentAt(at, itemSize) : null;

    private (int Start, int Count) ExtentAt(int at, int itemSize)
    {
        var vector = Within(at + (long)buffer.GetUint(at), sizeof(int));
        var count = buffer.GetUint(vector);
        return (Within(vector + sizeof(int), (long)count * itemSize), (int)count);
    }

    private FlatTable TableAt(int at)
    {
        var table = Within(at + (long)buffer.GetUint(at), sizeof(int));
        Within(table - (long)buffer.GetInt(table), sizeof(short));
        return new FlatTable(buffer, bytes, table);
    }

    // Older Python producers write the schema's name over the length of the root's vtable, so only the entry itself is checked.
    private int? Field(int slot, int size)
    {
        var vtable = position - buffer.GetInt(position);
        var entry = 4 + (2 * slot);
        Within(vtable, entry < buffer.GetShort(vtable) ? entry + sizeof(short) : 0);
        var offset = new Google.FlatBuffers.Table(position, buffer).__offset(entry);
        return offset == 0 ? null : Within(position + (long)offset, size);
    }

    private int Within(long start, long length) => start >= 0 && start + length <= bytes.Length ? (int)start : throw Damaged();
}
