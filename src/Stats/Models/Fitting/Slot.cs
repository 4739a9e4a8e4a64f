namespace GofStream.Stats.Models;

/// <summary>One parameter of a model: what the user asked for, and the value that it has now.</summary>
internal readonly record struct Slot(string Name, Domain Domain, Parameter Given, double Value)
{
    public bool IsFitted => Given.IsFitted;

    /// <summary>Checks a parameter against its domain.</summary>
    public static Slot Of(string name, Domain domain, Parameter given, double? typical = null) =>
        given is { IsFitted: true, Value: null } ? new Slot(name, domain, given, typical ?? domain.Typical)
        : given.Value is { } value && domain.Contains(value) ? new Slot(name, domain, given, value)
        : throw new RefusalException($"{name} ({given}) must be {domain}");

    public static Slot[] With(IReadOnlyList<Slot> slots, ReadOnlySpan<double> values)
    {
        var changed = new Slot[slots.Count];
        for (var i = 0; i < changed.Length; i++)
        {
            changed[i] = slots[i] with { Value = values[i] };
        }

        return changed;
    }

    /// <summary>What a coordinate is called in the names of parameters.</summary>
    public static string Coordinate(int index, int dimensions) => dimensions <= 3 ? "xyz"[index].ToString() : $"x{index}";

    public Slot Under(string prefix) => this with { Name = $"{prefix}.{Name}" };

    public override string ToString() => $"{Name}: {Given}";
}
