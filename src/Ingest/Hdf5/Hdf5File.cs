using PureHDF;
using PureHDF.Filters;

namespace GofStream.Ingest;

/// <summary>Lists an HDF5 file: NeXus events and plots, UHI histograms, and plain arrays.</summary>
internal sealed class Hdf5File(PartRequest request)
{
    private readonly List<FileObject> described = [];
    private readonly List<FileObject> plain = [];
    private readonly Stack<ulong> ancestors = [];
    private int visited;

    static Hdf5File() => H5Filter.Register(new LzfFilter());

    private static ReadOnlySpan<byte> Signature => [0x89, (byte)'H', (byte)'D', (byte)'F', (byte)'\r', (byte)'\n', 0x1A, (byte)'\n'];

    // The signature may follow a block of the user's own, of 512 bytes or a power of two times that.
    public static bool Starts(ReadOnlySpan<byte> head) => SuperblockOf(head) >= 0;

    public static ObjectFile Open(Stream stream, PartRequest request)
    {
        CheckLength(stream);
        var file = Damage.Guard(() => H5File.Open(stream, leaveOpen: true));
        return new ObjectFile("HDF5", Damage.Guard(() => new Hdf5File(request).List(file))) { Resources = file };
    }

    private static int SuperblockOf(ReadOnlySpan<byte> head)
    {
        for (var at = 0; at < head.Length; at = Math.Max(512, 2 * at))
        {
            if (head[at..].StartsWith(Signature))
            {
                return at;
            }
        }

        return -1;
    }

    // The library does not compare the end that the superblock gives with the file's, so a cut file could pass for whole.
    private static void CheckLength(Stream stream)
    {
        var head = new byte[Math.Min(stream.Length, 1 << 18)];
        stream.ReadExactly(head);
        stream.Position = 0;
        var superblock = head.AsSpan(SuperblockOf(head));
        if (superblock.Length < 64)
        {
            throw Damage.Found("it ends within its superblock");
        }

        var version = superblock[8];
        var addressBytes = Math.Min((int)superblock[version < 2 ? 13 : 9], sizeof(ulong));
        var addresses = version switch { 0 => 24, 1 => 28, _ => 12 };
        Span<byte> end = stackalloc byte[sizeof(ulong)];
        superblock.Slice(addresses + (2 * addressBytes), addressBytes).CopyTo(end);
        if (BitConverter.ToUInt64(end) > (ulong)stream.Length)
        {
            throw Damage.Found($"it has {stream.Length:N0} of its {BitConverter.ToUInt64(end):N0} bytes");
        }
    }

    private static FileObject Guarded(FileObject item) => item with
    {
        Histogram = item.Histogram is { } histogram ? () => Damage.Guard(histogram) : null,
        Table = item.Table is { } table ? () => Damage.Guard(table) : null,
    };

    private List<FileObject> List(IH5Group root)
    {
        Visit(new Hdf5Group(root, root, ""), isDefault: true);

        // A NeXus file has hundreds of small arrays that describe the instrument.
        var others = described.Count > 0 ? plain.Select(item => item with { IsHidden = true }) : plain;
        return [.. described.Concat(others).Select(Guarded)];
    }

    /// <param name="group">The group.</param>
    /// <param name="isDefault">Whether NeXus's attributes called default lead here from the root.</param>
    private void Visit(Hdf5Group group, bool isDefault)
    {
        request.Options.Cancellation.ThrowIfCancellationRequested();
        var name = group.Path.Length == 0 ? "/" : group.Path;
        if (group.Source.AttributeExists("uhi_schema"))
        {
            described.Add(new FileObject(name, "UHI") { Histogram = () => UhiGroup.Read(group) });
            return;
        }

        var nexusClass = group.Source.Text("NX_class");
        if (nexusClass == "NXevent_data")
        {
            described.Add(new FileObject(name, nexusClass) { Table = () => NexusEvents.Read(group), IsDefault = isDefault });
        }
        else if (nexusClass is "NXdata" or "NXmonitor" && NexusData.SignalOf(group) is { } signal)
        {
            var plot = new FileObject(group.PathOf(signal), nexusClass) { IsDefault = isDefault, Aliases = [name.TrimStart('/')] };
            described.Add(plot with { Histogram = () => NexusData.Read(group, signal) });
        }

        plain.AddRange(PlainArrays.Of(group, request));
        ObjectFile.CheckCount(described.Count + plain.Count);
        ancestors.Push(Hdf5Internals.AddressOf(group.Source));
        foreach (var (member, inner) in group.Groups)
        {
            if (ancestors.Count <= Limits.Depth && !ancestors.Contains(Hdf5Internals.AddressOf(inner)))
            {
                ObjectFile.CheckCount(++visited);
                Visit(group.Open(member), isDefault && group.Source.Text("default") == member);
            }
        }

        ancestors.Pop();
    }
}
