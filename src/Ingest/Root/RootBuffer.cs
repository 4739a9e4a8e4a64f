using System.Buffers.Binary;
using System.Text;

namespace GofStream.Ingest;

/// <summary>Reads ROOT's big-endian values in order, and refuses to go past the end of the bytes.</summary>
internal sealed class RootBuffer(ReadOnlyMemory<byte> bytes, int position = 0)
{
    private const uint ByteCountFlag = 0x4000_0000;

    public int Position { get; private set; } = position;

    public int Remaining => bytes.Length - Position;

    public ReadOnlyMemory<byte> Take(long count)
    {
        if (count < 0 || count > Remaining)
        {
            throw Damage.Found("a value runs past the end of its record");
        }

        Position += (int)count;
        return bytes.Slice(Position - (int)count, (int)count);
    }

    public void SkipTo(int end) => Take(end - Position);

    public void CheckUsedUp()
    {
        if (Remaining != 0)
        {
            throw Damage.Found("a record is longer than its contents");
        }
    }

    public byte Byte() => Take(1).Span[0];

    public short Int16() => BinaryPrimitives.ReadInt16BigEndian(Take(2).Span);

    public ushort UInt16() => BinaryPrimitives.ReadUInt16BigEndian(Take(2).Span);

    public int Int32() => BinaryPrimitives.ReadInt32BigEndian(Take(4).Span);

    public uint UInt32() => BinaryPrimitives.ReadUInt32BigEndian(Take(4).Span);

    /// <summary>A place in the file, which takes eight bytes in records that lie beyond 2 GB.</summary>
    public long Seek(bool isWide) => isWide ? BinaryPrimitives.ReadInt64BigEndian(Take(8).Span) : Int32();

    /// <summary>The number of items that follow, each of at least <paramref name="itemBytes"/>.</summary>
    public int Count(int itemBytes)
    {
        var count = Int32();
        return count >= 0 && (long)count * itemBytes <= Remaining ? count : throw Damage.Found("a list is longer than its record");
    }

    public ReadOnlyMemory<byte> StringBytes()
    {
        var length = Byte();
        return Take(length == byte.MaxValue ? Int32() : length);
    }

    public string String() => Encoding.UTF8.GetString(StringBytes().Span);

    public string NullTerminated() => Encoding.UTF8.GetString(Take(bytes.Span[Position..].IndexOf((byte)0) + 1).Span.TrimEnd((byte)0));

    /// <summary>Takes the byte count with which most objects start, and gives the object's end; or null where there is none.</summary>
    public int? ByteCount()
    {
        if (Remaining < sizeof(uint) || bytes.Span[Position] >> 6 != 1)
        {
            return null;
        }

        var length = UInt32() - ByteCountFlag;
        return length <= Remaining ? Position + (int)length : throw Damage.Found("an object is longer than its record");
    }
}
