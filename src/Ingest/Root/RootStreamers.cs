namespace GofStream.Ingest;

/// <summary>One base or member of a class.</summary>
/// <param name="Name">The member, or the base class.</param>
/// <param name="Type">ROOT's code for how it is stored.</param>
/// <param name="TypeName">Its type in C++.</param>
/// <param name="Length">The length of a fixed array, or 0.</param>
/// <param name="Counter">The member that holds the length of a variable array.</param>
internal sealed record StreamerElement(string Name, int Type, string TypeName, int Length, string? Counter)
{
    public bool IsBase => TypeName == "BASE";
}

/// <summary>How one version of a class is stored.</summary>
internal sealed record StreamerInfo(string ClassName, int Version, uint Checksum, IReadOnlyList<StreamerElement> Elements);

/// <summary>A file's own description of its classes, as io/doc/TFile/streamerinfo.md of ROOT describes it.</summary>
internal sealed class RootStreamers(ILookup<string, StreamerInfo> classes)
{
    public static readonly RootStreamers None = new(Array.Empty<StreamerInfo>().ToLookup(info => info.ClassName));

    public static RootStreamers Read(RootRecord? record) => record is null
        ? None
        : new(record.Top.Items.Where(item => item?.ClassName == "TStreamerInfo").Select(ReadInfo!).ToLookup(info => info.ClassName));

    public StreamerInfo? Find(string className, int version) => classes[className].FirstOrDefault(info => info.Version == version);

    public StreamerInfo? Find(string className, uint checksum) => classes[className].FirstOrDefault(info => info.Checksum == checksum);

    /// <summary>The class and then its bases, the nearest first.</summary>
    public List<string> Lineage(string className)
    {
        List<string> lineage = [className];
        for (var i = 0; i < lineage.Count && i < Limits.Depth; i++)
        {
            var elements = classes[lineage[i]].FirstOrDefault()?.Elements ?? [];
            lineage.AddRange([.. elements.Where(element => element.IsBase).Select(element => element.Name).Except(lineage)]);
        }

        return lineage;
    }

    private static StreamerInfo ReadInfo(RootObject info)
    {
        var buffer = info.Record.At(info.Position);
        SkipVersion(buffer);
        var name = ReadName(buffer);
        var checksum = buffer.UInt32();
        var version = buffer.Int32();
        var elements = info.Record.ReadPointer(buffer)?.Items.OfType<RootObject>() ?? [];
        return new StreamerInfo(name, version, checksum, [.. elements.Select(ReadElement)]);
    }

    private static StreamerElement ReadElement(RootObject element)
    {
        var buffer = element.Record.At(element.Position);
        SkipVersion(buffer);
        if (element.ClassName == "TStreamerSTLstring")
        {
            SkipVersion(buffer); // of TStreamerSTL, which lies between it and TStreamerElement
        }

        var end = buffer.ByteCount();
        var version = buffer.Int16();
        var name = ReadName(buffer);
        var type = buffer.Int32();
        _ = buffer.Int32(); // the size in memory
        var length = buffer.Int32();
        _ = buffer.Int32(); // the number of dimensions, and their lengths
        _ = buffer.Take(sizeof(int) * (version == 1 ? buffer.Count(sizeof(int)) : 5));
        var typeName = buffer.String();
        buffer.SkipTo(end ?? buffer.Position);
        if (element.ClassName != "TStreamerBasicPointer")
        {
            return new StreamerElement(name, type, element.ClassName == "TStreamerBase" ? "BASE" : typeName, length, null);
        }

        _ = buffer.Int32(); // the version of the counter's class
        return new StreamerElement(name, type, typeName, length, buffer.String());
    }

    private static string ReadName(RootBuffer buffer)
    {
        SkipVersion(buffer);
        RootMembers.ReadTObject(buffer);
        var name = buffer.String();
        _ = buffer.StringBytes(); // the title
        return name;
    }

    private static void SkipVersion(RootBuffer buffer)
    {
        _ = buffer.ByteCount();
        _ = buffer.Int16();
    }
}
