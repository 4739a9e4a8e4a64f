namespace GofStream.Configuration.Loading;

/// <summary>Where a value was written: a line of the file, or an environment variable.</summary>
internal readonly record struct Origin(long Line, string? Variable = null);

/// <summary>A value as it was written, before it has a type. At most one of the three contents is set; none means null.</summary>
internal sealed record ConfigNode(Origin Origin)
{
    public string? Text { get; init; }

    public List<ConfigNode>? Items { get; init; }

    public List<ConfigEntry>? Entries { get; init; }

    public bool IsNull => Text is null && Items is null && Entries is null;

    public string Kind => Items is not null ? "a list" : Entries is not null ? "keys and values" : "a single value";
}

internal sealed record ConfigEntry(string Key, Origin Origin, ConfigNode Value);
