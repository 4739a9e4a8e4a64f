namespace GofStream.Ingest;

/// <summary>Reads bytes and variable-length integers in order, and refuses to go past the end.</summary>
internal sealed class ParquetBuffer(ReadOnlyMemory<byte> bytes)
{
    public ReadOnlyMemory<byte> Rest { get; private set; } = bytes;

    public ReadOnlyMemory<byte> Take(long count)
    {
        if (count < 0 || count > Rest.Length)
        {
            throw Damage.Found("a value runs past the end of its page");
        }

        var taken = Rest[..(int)count];
        Rest = Rest[(int)count..];
        return taken;
    }

    public byte Byte() => Take(1).Span[0];

    /// <summary>Bytes that have their length in the four before them.</summary>
    public ReadOnlyMemory<byte> Prefixed() => Take(BitConverter.ToInt32(Take(sizeof(int)).Span));

    public long Unsigned()
    {
        var value = 0L;
        for (var shift = 0; shift < 64; shift += 7)
        {
            var part = Byte();
            value |= (long)(part & 0x7F) << shift;
            if (part < 0x80)
            {
                return value;
            }
        }

        throw Damage.Found("a number has no end");
    }

    /// <summary>A number whose lowest bit is its sign.</summary>
    public long Signed()
    {
        var zigzag = Unsigned();
        return (zigzag >>> 1) ^ -(zigzag & 1);
    }
}
