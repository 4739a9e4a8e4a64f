namespace GofStream.Ingest;

/// <summary>
/// The records and directories of a ROOT file, as header.md, tdirectory.md and keyslist.md in ROOT's io/doc/TFile describe them.
/// </summary>
internal sealed class RootStorage
{
    private const int WideFileVersion = 1_000_000;
    private const int LongestHeader = 80;
    private const int LongestDirectory = 42;

    private readonly Stream file;
    private readonly long streamersPosition;
    private readonly int streamersLength;
    private byte[] packed = [];

    public RootStorage(Stream file)
    {
        this.file = file;
        var header = new RootBuffer(ReadBytes(0, Math.Min(LongestHeader, file.Length), "its header"), position: 4);
        var version = header.Int32();
        var isWide = version >= WideFileVersion;
        var begin = header.Int32();
        var end = header.Seek(isWide);
        _ = header.Seek(isWide); // the free segments: their place, length and number
        _ = header.Take(8);
        TopDirectory = (long)begin + header.Int32();
        _ = header.Take(5); // the size of pointers, and the compression
        streamersPosition = header.Seek(isWide);
        streamersLength = header.Int32();
        version %= WideFileVersion;
        Release = $"{version / 10_000}.{version / 100 % 100:00}/{version % 100:00}";
        if (end > file.Length)
        {
            throw Damage.Found($"it has {file.Length:N0} of its {end:N0} bytes");
        }
    }

    /// <summary>The release of ROOT that the writer names.</summary>
    public string Release { get; }

    public long TopDirectory { get; }

    public List<RootKey> KeysOf(long directory)
    {
        var record = new RootBuffer(ReadBytes(directory, Math.Min(LongestDirectory, file.Length - directory), "a directory"));
        var isWide = record.Int16() > RootKey.WideVersion;
        _ = record.Take(8); // two dates
        var length = record.Int32();
        _ = record.Int32(); // the length of its name, its own place and its parent's
        _ = record.Seek(isWide);
        _ = record.Seek(isWide);
        var position = record.Seek(isWide);
        if (position == 0)
        {
            return directory != TopDirectory
                ? []
                : throw new InputException("its writer has not closed it; wait for that, or let ROOT recover it by opening it for update");
        }

        var list = new RootBuffer(ReadBytes(position, length, "a list of keys"));
        _ = RootKey.Read(list);
        var count = list.Count(itemBytes: 29);
        ObjectFile.CheckCount(count);
        return [.. Enumerable.Range(0, count).Select(_ => RootKey.Read(list))];
    }

    /// <summary>The record that describes the classes, or null where the file has none.</summary>
    public RootRecord? ReadStreamers() => streamersPosition == 0 ? null : Read(streamersPosition, streamersLength, RootStreamers.None);

    public RootRecord Read(long position, int length, RootStreamers streamers)
    {
        byte[] bytes = [];
        var key = Read(position, length, ref bytes);
        return new RootRecord(key, bytes.AsMemory(0, key.KeyLength + key.ObjectLength), streamers);
    }

    /// <summary>Puts a record's key, and behind it the unpacked object, into a buffer that grows as needed.</summary>
    public RootKey Read(long position, int length, ref byte[] target)
    {
        Fill(position, length, "a record", ref packed);
        var key = RootKey.Read(new RootBuffer(packed.AsMemory(0, length)));
        if (key.Length != length || key.KeyLength > length || key.ObjectLength < 0)
        {
            throw Damage.Found($"no record starts at byte {position:N0}");
        }

        Damage.CheckRecord(key.ObjectLength, "a record");
        var body = new ArraySegment<byte>(packed, key.KeyLength, length - key.KeyLength);
        var isPacked = key.ObjectLength > body.Count;
        if (isPacked)
        {
            RootCompression.CheckLength(body, key.ObjectLength);
        }

        Reserve(ref target, key.KeyLength + key.ObjectLength);
        packed.AsSpan(0, key.KeyLength + (isPacked ? 0 : key.ObjectLength)).CopyTo(target);
        if (isPacked)
        {
            RootCompression.Unpack(body, new ArraySegment<byte>(target, key.KeyLength, key.ObjectLength));
        }

        return key;
    }

    private static void Reserve(ref byte[] buffer, int length)
    {
        if (buffer.Length < length)
        {
            buffer = new byte[buffer.Length == 0 ? length : length + (length / 4)];
        }
    }

    private byte[] ReadBytes(long position, long length, string what)
    {
        byte[] bytes = [];
        Fill(position, length, what, ref bytes);
        return bytes;
    }

    private void Fill(long position, long length, string what, ref byte[] buffer)
    {
        Damage.CheckWithin(file, position, length, what);
        Damage.CheckRecord(length, what);
        Reserve(ref buffer, (int)length);
        file.Position = position;
        file.ReadExactly(buffer, 0, (int)length);
    }
}
