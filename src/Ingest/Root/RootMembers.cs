namespace GofStream.Ingest;

/// <summary>
/// Decodes one object by the file's streamer information. Only the few classes that ROOT itself does not store that way are
/// known here by name.
/// </summary>
internal sealed class RootMembers
{
    /// <summary>The member under which a collection has its objects.</summary>
    public const string Items = "[]";

    // The codes of StreamerElement.Type that are no plain numbers.
    private const int FixedArray = 20;
    private const int CountedArray = 40;
    private const int Embedded = 61;
    private const int EmbeddedAny = 62;
    private const int NeverNull = 63;
    private const int Pointer = 64;
    private const int String = 65;
    private const int NeverNullAny = 68;
    private const int PointerAny = 69;

    // Bases that repeat each other could otherwise make a few bytes take for ever.
    private const int MostClasses = 256;

    private readonly Dictionary<string, object?> values = [];
    private readonly RootRecord record;
    private readonly RootBuffer buffer;
    private int classes;

    private RootMembers(RootObject source)
    {
        record = source.Record;
        buffer = record.At(source.Position);
    }

    /// <summary>Why some members were passed over, if any were.</summary>
    public string? Obstacle { get; private set; }

    public object? this[string name] => values.GetValueOrDefault(name);

    public static RootMembers Read(RootObject source)
    {
        var members = new RootMembers(source);
        members.ReadClass(source.ClassName);
        return members;
    }

    /// <summary>Reads the base of most classes, and gives its fUniqueID.</summary>
    public static RootNumbers ReadTObject(RootBuffer buffer)
    {
        const uint IsReferenced = 1 << 4;
        _ = buffer.ByteCount();
        _ = buffer.Int16();
        var id = RootNumbers.Read(buffer, NumberType.UInt32, 1);
        _ = buffer.Take((buffer.UInt32() & IsReferenced) == 0 ? 0 : sizeof(short));
        return id;
    }

    private static NumberType? ArrayTypeOf(string className) =>
        className.StartsWith("TArray", StringComparison.Ordinal) ? RootTypes.OfSuffix(className["TArray".Length..]) : null;

    /// <summary>False where the place of what follows is not known.</summary>
    private bool ReadClass(string className)
    {
        if (++classes > MostClasses)
        {
            throw Damage.Found("a class is its own base");
        }

        if (ArrayTypeOf(className) is { } type)
        {
            values["fArray"] = RootNumbers.Read(buffer, type, buffer.Int32());
        }
        else if (className == "TObject")
        {
            values["fUniqueID"] = ReadTObject(buffer);
        }
        else if (className != "TQObject")
        {
            return ReadVersioned(className);
        }

        return true;
    }

    private bool ReadVersioned(string className)
    {
        var end = buffer.ByteCount();
        var version = buffer.Int16();
        var isWhole = ReadOwnLayout(className, version) ?? ReadDescribed(className, version, end);
        if (isWhole && end is not null && buffer.Position != end)
        {
            throw Damage.Found($"a {Names.Shorten(className)} is not as long as its class's description says");
        }

        buffer.SkipTo(end ?? buffer.Position);
        return isWhole || end is not null;
    }

    /// <summary>Whether the class was read to its end, or null where it has no layout of its own.</summary>
    private bool? ReadOwnLayout(string className, int version)
    {
        switch (className)
        {
            case "TNamed":
                ReadClass("TObject");
                values["fName"] = buffer.String();
                values["fTitle"] = buffer.String();
                return true;
            case "TObjString":
                ReadClass("TObject");
                values["fString"] = buffer.String();
                return true;
            case "TList" or "THashList" or "TObjArray":
                ReadCollection(isArray: className == "TObjArray", version);
                return true;
            case "TCanvas":
                // What follows the pad is the window's size and the like.
                ReadClass("TPad");
                return false;
            case ['T', 'L', 'e', 'a', 'f', _] when record.Streamers.Find(className, version) is null:
                // Some writers describe only the base of the leaves, which is all that is needed of them.
                ReadClass("TLeaf");
                return false;
            default:
                return null;
        }
    }

    private void ReadCollection(bool isArray, int version)
    {
        ReadClass("TObject");
        values["fName"] = buffer.String();
        var count = buffer.Count(sizeof(uint));
        ObjectFile.CheckCount(count);
        _ = buffer.Take(isArray ? sizeof(int) : 0); // the lowest index
        var items = new List<RootObject?>(count);
        while (items.Count < count)
        {
            items.Add(record.ReadPointer(buffer));
            if (!isArray)
            {
                _ = version > 4 ? buffer.StringBytes() : buffer.Take(buffer.Byte()); // the option with which it is drawn
            }
        }

        values[Items] = items;
    }

    private bool ReadDescribed(string className, int version, int? end)
    {
        // A class without a version of its own is known by its checksum.
        var info = version <= 0 && end - buffer.Position >= sizeof(uint)
            ? record.Streamers.Find(className, checksum: record.At(buffer.Position).UInt32())
            : null;
        _ = buffer.Take(info is null ? 0 : sizeof(uint));
        info ??= record.Streamers.Find(className, version);
        if (info is null)
        {
            Obstacle ??= $"the file does not describe version {version} of {Names.Shorten(className)}";
            return false;
        }

        foreach (var element in info.Elements)
        {
            if (!(element.IsBase ? ReadClass(element.Name) : ReadMember(element, info)))
            {
                Obstacle ??= $"its {Names.Shorten(element.Name)} is of the type {Names.Shorten(element.TypeName)}, which is not read";
                return false;
            }
        }

        return true;
    }

    private bool ReadMember(StreamerElement element, StreamerInfo owner)
    {
        if (element.Type < Embedded && RootTypes.OfCode(element.Type % FixedArray) is { } type)
        {
            values[element.Name] = element.Type < CountedArray
                ? RootNumbers.Read(buffer, type, Math.Max(element.Length, 1))
                : ReadCountedArray(element, type, owner);
            return true;
        }

        switch (element.Type)
        {
            case String:
                values[element.Name] = buffer.String();
                return true;
            case Pointer or PointerAny:
                values[element.Name] = record.ReadPointer(buffer);
                return true;
            case Embedded or EmbeddedAny or NeverNull or NeverNullAny:
                return ReadEmbedded(element.Name, element.TypeName.TrimEnd('*'));
            default:
                return element.Type > Embedded && element.Length == 0 && SkipObject();
        }
    }

    private RootNumbers ReadCountedArray(StreamerElement element, NumberType type, StreamerInfo owner)
    {
        var flag = buffer.Byte();
        if (owner is { ClassName: "TBranch", Version: < 10 } && element.Name == "fBasketSeek")
        {
            // These versions say here, and not in their description, whether the file is over 2 GB.
            type = flag == 2 ? NumberType.Int64 : NumberType.Int32;
        }

        return this[element.Counter ?? ""] is RootNumbers { Length: 1 } counter && counter.Type == NumberType.Int32
            ? RootNumbers.Read(buffer, type, flag == 0 ? 0 : (long)counter.ToArray()[0])
            : throw Damage.Found($"the array {Names.Shorten(element.Name)} has no length");
    }

    private bool ReadEmbedded(string name, string className)
    {
        if (ArrayTypeOf(className) is { } type)
        {
            values[name] = RootNumbers.Read(buffer, type, buffer.Int32());
            return true;
        }

        values[name] = new RootObject(record, className, buffer.Position);
        return className != "TDatime" && SkipObject();
    }

    private bool SkipObject()
    {
        var end = buffer.ByteCount();
        buffer.SkipTo(end ?? buffer.Position);
        return end is not null;
    }
}
