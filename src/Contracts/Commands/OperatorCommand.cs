using System.Text.Json.Serialization;

namespace GofStream.Contracts;

/// <summary>Something that an operator tells a monitor. Each gives one <see cref="AuditRecord"/> with the same id.</summary>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "action")]
[JsonDerivedType(typeof(Acknowledge), "acknowledge")]
[JsonDerivedType(typeof(Silence), "silence")]
[JsonDerivedType(typeof(Unsilence), "unsilence")]
[JsonDerivedType(typeof(AddMask), "mask")]
[JsonDerivedType(typeof(RemoveMask), "unmask")]
[JsonDerivedType(typeof(AdoptReference), "adopt-reference")]
[JsonDerivedType(typeof(UploadReference), "upload-reference")]
[JsonDerivedType(typeof(RestoreReference), "restore-reference")]
public abstract record OperatorCommand
{
    private protected OperatorCommand()
    {
    }

    /// <summary>Made by the caller. A command whose id was seen lately is not applied again.</summary>
    public required string Id { get; init; }

    /// <summary>The monitor's name.</summary>
    public required string Monitor { get; init; }

    /// <summary>When the command was given, on the service's clock.</summary>
    public required DateTimeOffset Time { get; init; }

    /// <summary>Who gave it.</summary>
    public string? Author { get; init; }

    /// <summary>Why.</summary>
    public string? Comment { get; init; }
}

/// <summary>Marks firing alerts as seen. They go on firing.</summary>
public sealed record Acknowledge : OperatorCommand
{
    /// <summary>The incident. Left out: every firing one of <see cref="Kind"/>.</summary>
    public string? Incident { get; init; }

    /// <summary>The kind of alert. Left out: any.</summary>
    public AlertKind? Kind { get; init; }

    /// <summary>When the mark lapses. Left out: when the incident ends.</summary>
    public DateTimeOffset? Until { get; init; }
}

/// <summary>Holds back the notifications of a monitor for a time. Testing goes on.</summary>
public sealed record Silence : OperatorCommand
{
    /// <summary>The kind of alert. Left out: all.</summary>
    public AlertKind? Kind { get; init; }

    /// <summary>When the silence ends, on the service's clock.</summary>
    public required DateTimeOffset Until { get; init; }
}

/// <summary>Ends silences early.</summary>
public sealed record Unsilence : OperatorCommand
{
    /// <summary>The kind of alert. Left out: all.</summary>
    public AlertKind? Kind { get; init; }
}

/// <summary>Leaves cells out of the tests: either <see cref="X"/> and <see cref="Y"/>, or the regions of an incident.</summary>
public sealed record AddMask : OperatorCommand
{
    /// <summary>The first and the last bin along x, from 0. Left out: all.</summary>
    public IReadOnlyList<int>? X { get; init; }

    /// <summary>The first and the last bin along y, from 0. Left out: all.</summary>
    public IReadOnlyList<int>? Y { get; init; }

    /// <summary>The firing incident whose regions are to be masked.</summary>
    public string? Incident { get; init; }

    /// <summary>Which of its regions, from 0. Left out: all.</summary>
    public int? Region { get; init; }

    /// <summary>When the mask lapses, on the service's clock. Left out: never.</summary>
    public DateTimeOffset? Until { get; init; }
}

/// <summary>Removes a mask that an operator added.</summary>
public sealed record RemoveMask : OperatorCommand
{
    /// <summary>The mask's id.</summary>
    public required string Mask { get; init; }
}
