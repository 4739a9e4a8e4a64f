namespace GofStream.Ingest;

/// <summary>
/// One unpacked record, with its key in front, because objects refer to each other by their distance from the key's start.
/// An object behind a pointer is passed over by its byte count, and decoded only once one of its members is wanted.
/// </summary>
internal sealed class RootRecord(RootKey key, ReadOnlyMemory<byte> bytes, RootStreamers streamers)
{
    private const uint NewClassTag = 0xFFFF_FFFF;
    private const uint ClassFlag = 0x8000_0000;

    // 0 and 1 are kept for the null pointer and the record's own object.
    private const int TagOffset = 2;

    public RootKey Key => key;

    public RootStreamers Streamers => streamers;

    public RootObject Top => new(this, key.ClassName, key.KeyLength);

    public RootBuffer At(long position) =>
        position >= 0 && position <= bytes.Length
            ? new RootBuffer(bytes, (int)position)
            : throw Damage.Found("an object points outside its record");

    /// <summary>Reads a pointer: nothing, an object with its class in front, or the place of an earlier such object.</summary>
    public RootObject? ReadPointer(RootBuffer buffer)
    {
        if (ReadTagged(buffer) is { } here)
        {
            return here;
        }

        return buffer.UInt32() switch
        {
            0 => null,
            1 => Top,
            var tag => ReadTagged(At(tag - TagOffset)) ?? throw Damage.Found("a pointer leads to no object"),
        };
    }

    private RootObject? ReadTagged(RootBuffer buffer)
    {
        if (buffer.ByteCount() is not { } end)
        {
            return null;
        }

        var tag = buffer.UInt32();
        var definition = tag == NewClassTag ? buffer : At((long)tag - ClassFlag - TagOffset);
        if (tag != NewClassTag && definition.UInt32() != NewClassTag)
        {
            throw Damage.Found("an object has no class");
        }

        var className = definition.NullTerminated();
        var found = new RootObject(this, className, buffer.Position);
        buffer.SkipTo(end);
        return found;
    }
}
