namespace GofStream.Ingest;

/// <summary>An object in a record, with the members of its class and of all its bases by name.</summary>
internal sealed class RootObject(RootRecord record, string className, int position) : IRootObject
{
    public string ClassName => className;

    /// <summary>Where it starts in its record, which tells it from the record's other objects.</summary>
    public int Position => position;

    public RootRecord Record => record;

    /// <summary>What a list or array of objects holds, with null for an empty place.</summary>
    public IReadOnlyList<RootObject?> Items => Required<List<RootObject?>>(RootMembers.Items);

    private RootMembers Members => field ??= RootMembers.Read(this);

    public IEnumerable<(long Bin, string Text)> Labels =>
        Child("fLabels")?.Items.OfType<RootObject>().Select(label => (label.Whole("fUniqueID"), label.Text("fString") ?? "")) ?? [];

    public double Number(string name) => Array(name) is { Length: 1 } number ? number.ToArray()[0] : throw Missing(name);

    public long Whole(string name) =>
        Number(name) is var number && double.IsInteger(number) && Math.Abs(number) <= Counts.Most
            ? (long)number
            : throw Damage.Found($"{name} is {number}");

    public string? Text(string name) => Members[name] as string;

    public RootObject? Child(string name) => Members[name] as RootObject;

    public IReadOnlyList<RootObject> Children(string name) => [.. Child(name)?.Items.OfType<RootObject>() ?? []];

    public RootNumbers Array(string name) => Required<RootNumbers>(name);

    public bool Has(string name) => Members[name] is not null;

    IRootObject IRootObject.Object(string name) => Required<RootObject>(name);

    public double[] Numbers(string name, int length, bool mayBeEmpty)
    {
        var stored = mayBeEmpty && !Has(name) ? RootNumbers.Empty : Array(name);
        return stored.Length == length || (mayBeEmpty && stored.Length == 0)
            ? stored.ToArray()
            : throw Damage.Found($"{name} has {stored.Length:N0} values, but the axes need {length:N0}");
    }

    private T Required<T>(string name)
        where T : class => Members[name] as T ?? throw Missing(name);

    private InputException Missing(string name) => Members.Obstacle is { } obstacle
        ? new InputException($"a {Names.Shorten(className)} cannot be read: {obstacle}")
        : Damage.Found($"a {Names.Shorten(className)} lacks its {name}");
}

/// <summary>Numbers that are still as the file stores them.</summary>
internal sealed record RootNumbers(NumberType Type, ReadOnlyMemory<byte> Bytes)
{
    public static readonly RootNumbers Empty = new(NumberType.Float64, default);

    public int Length => Bytes.Length / Type.Size;

    public static RootNumbers Read(RootBuffer buffer, NumberType type, long count) => new(type, buffer.Take(count * type.Size));

    public double[] ToArray()
    {
        var values = new double[Length];
        BigEndian.Convert(Type, Bytes.Span, values);
        return values;
    }
}
