namespace GofStream.Contracts;

/// <summary>One version of a monitor's reference.</summary>
public sealed record ReferenceStatus
{
    /// <summary>The id that results name.</summary>
    public required string Id { get; init; }

    /// <summary>Where it came from.</summary>
    public required ReferenceOrigin Origin { get; init; }

    /// <summary>The same in words, such as "learnt from 20 windows".</summary>
    public required string Description { get; init; }

    /// <summary>The label value that it serves; null for batches with no reference of their own.</summary>
    public string? Label { get; init; }

    /// <summary>Whether windows with that label are tested against it.</summary>
    public bool InUse { get; init; }

    /// <summary>When its data end, or else when it was uploaded or first used.</summary>
    public DateTimeOffset? Created { get; init; }

    /// <summary>The operator who made it.</summary>
    public string? Author { get; init; }

    /// <summary>Their comment.</summary>
    public string? Comment { get; init; }

    /// <summary>Its entries; null for a model.</summary>
    public long? Entries { get; init; }

    /// <summary>The end of the last window that agreed with it.</summary>
    public DateTimeOffset? LastMatched { get; init; }

    /// <summary>Whether no window has agreed with it for a day or more.</summary>
    public bool Stale { get; init; }
}

/// <summary>Where a reference came from.</summary>
public enum ReferenceOrigin
{
    /// <summary>The configuration names it.</summary>
    Configured,

    /// <summary>The monitor learnt it from its first windows.</summary>
    Learnt,

    /// <summary>An operator made it from recent windows.</summary>
    Adopted,

    /// <summary>An operator uploaded it.</summary>
    Uploaded,
}
