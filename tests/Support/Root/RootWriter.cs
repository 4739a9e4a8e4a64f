using System.IO.Compression;

namespace GofStream.Support;

/// <summary>Writes small ROOT files, in the form for files over 2 GB.</summary>
public sealed class RootWriter
{
    private const int Begin = 100;
    private const int DirectoryBytes = 42;

    private readonly Stream file;
    private readonly Func<byte[], byte[]>? pack;
    private readonly Dictionary<string, RootValue> descriptions = [];
    private readonly List<(string Path, byte[] Key)> keys = [];

    /// <param name="file">Empty.</param>
    /// <param name="pack">Makes compressed blocks of a record; null leaves it as it is.</param>
    /// <param name="firstRecord">Where the records start. The bytes before are never written.</param>
    public RootWriter(Stream file, Func<byte[], byte[]>? pack = null, long firstRecord = Begin + DirectoryBytes)
    {
        this.file = file;
        this.pack = pack;
        file.Position = firstRecord;
    }

    /// <summary>A file of objects, each under a path such as <c>ecal/occupancy</c>.</summary>
    public static byte[] Of(params (string Path, RootValue Value)[] objects) => Of(writer =>
        Array.ForEach(objects, item => writer.Add(item.Path, item.Value)));

    public static byte[] Of(Action<RootWriter> fill, Func<byte[], byte[]>? pack = null)
    {
        var bytes = new MemoryStream();
        var writer = new RootWriter(bytes, pack);
        fill(writer);
        writer.Close();
        return bytes.ToArray();
    }

    public static byte[] Block(string algorithm, byte[] packed, int length) =>
        [(byte)algorithm[0], (
            byte)algorithm[1], 1, .. BitConverter.GetBytes(packed.Length)[..3], .. BitConverter.GetBytes(length)[..3], .. packed];

    public static byte[] Zlib(byte[] record)
    {
        var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, CompressionLevel.Fastest))
        {
            zlib.Write(record);
        }

        return Block("ZL", packed.ToArray(), record.Length);
    }

    public static byte[] Bytes(params object[] values) => new RootSerializer(0, []).Put(values).ToArray();

    public void Add(string path, RootValue value, short cycle = 1) =>
        keys.Add((path, WriteObject(value, path[(path.LastIndexOf('/') + 1)..], cycle)));

    /// <summary>Writes the baskets of a branch, each from its entries' bytes, and gives the branch.</summary>
    public RootValue Branch(string name, IEnumerable<byte[][]> baskets, params RootValue[] leaves)
    {
        var places = new List<long>();
        var lengths = new List<long>();
        foreach (var entries in baskets)
        {
            byte[] data = [.. entries.SelectMany(entry => entry)];
            byte[] Head(int end) => Bytes((short)3, 0, 0, entries.Length, end, (byte)0);
            places.Add(file.Position);
            WriteRecord("TBasket", name, 1, data, Head(KeyLength("TBasket", name) + Head(0).Length + data.Length), pack);
            lengths.Add(file.Position - places[^1]);
        }

        return new RootValue(
            "TBranch",
            ("BASE", RootValue.Named(name)),
            ("fLeaves", RootValue.List("TObjArray", leaves)),
            ("fWriteBasket", places.Count),
            ("fBasketSeek", places.ToArray()),
            ("fBasketBytes", lengths.ToArray()));
    }

    public void Close()
    {
        var streamers = file.Position;
        WriteObject(RootValue.List("TList", [.. descriptions.Values]), "StreamerInfo", 1);
        var streamersLength = (int)(file.Position - streamers);
        var top = WriteDirectory(keys);
        var end = file.Position;
        file.Position = 0;
        file.Write(Bytes("root"u8.ToArray(), 1_064_000, Begin, end, 0L, 0, 0, 0, (byte)8, 0, streamers, streamersLength));
        file.Position = Begin;
        file.Write(top);
    }

    private static int KeyLength(string className, string name) => 34 + Bytes(className, name, "").Length;

    private byte[] WriteDirectory(IEnumerable<(string Path, byte[] Key)> entries)
    {
        var listed = new List<byte[]>();
        foreach (var folder in entries.GroupBy(entry => entry.Path[..(entry.Path.IndexOf('/') + 1)]))
        {
            if (folder.Key.Length == 0)
            {
                listed.AddRange(folder.Select(entry => entry.Key));
                continue;
            }

            var inner = WriteDirectory(folder.Select(entry => (entry.Path[folder.Key.Length..], entry.Key)));
            listed.Add(WriteRecord("TDirectory", folder.Key[..^1], 1, inner, [], null));
        }

        var position = file.Position;
        WriteRecord("TFile", "", 1, Bytes([listed.Count, .. listed]), [], null);
        return Bytes((short)1005, 0L, (int)(file.Position - position), 0, 0L, 0L, position);
    }

    private byte[] WriteObject(RootValue value, string name, short cycle)
    {
        var bytes = new RootSerializer(KeyLength(value.ClassName, name), descriptions).Write(value).ToArray();
        return WriteRecord(value.ClassName, name, cycle, bytes, [], pack);
    }

    private byte[] WriteRecord(string className, string name, short cycle, byte[] body, byte[] head, Func<byte[], byte[]>? packer)
    {
        var stored = packer?.Invoke(body) is { } packed && packed.Length < body.Length ? packed : body;
        var length = KeyLength(className, name) + head.Length;
        var key =
            Bytes(length + stored.Length, (short)1004, body.Length, 0, (short)length, cycle, file.Position, 0L, className, name, "", head);
        file.Write(key);
        file.Write(stored);
        return key;
    }
}
