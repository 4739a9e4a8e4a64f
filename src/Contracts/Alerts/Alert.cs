namespace GofStream.Contracts;

/// <summary>An incident begins, becomes critical, changes grossly or ends.</summary>
public sealed record Alert
{
    /// <summary>Always <c>alert</c>.</summary>
    public string Type { get; init; } = "alert";

    /// <summary>This alert's id: the same for an alert that is published again after a crash.</summary>
    public required string Id { get; init; }

    /// <summary>The id that all alerts of one incident share.</summary>
    public required string Incident { get; init; }

    /// <summary>The monitor's name.</summary>
    public required string Monitor { get; init; }

    /// <summary>The value of the label whose windows show the fault, where the monitor has a reference for each.</summary>
    public string? Label { get; init; }

    /// <summary>What is wrong.</summary>
    public required AlertKind Kind { get; init; }

    /// <summary>Whether it is still wrong.</summary>
    public required AlertState State { get; init; }

    /// <summary>The highest severity that the incident has reached.</summary>
    public required Severity Severity { get; init; }

    /// <summary>How often it has been announced again for a further gross change; null for never.</summary>
    public int? Changes { get; init; }

    /// <summary>When this happened, on the clock of the data.</summary>
    public required DateTimeOffset Time { get; init; }

    /// <summary>When the incident first fired, on the clock of the data.</summary>
    public DateTimeOffset? Since { get; init; }

    /// <summary>The id of the result that caused this alert; null where no window did.</summary>
    public string? Result { get; init; }

    /// <summary>What a shifter needs to know, in a sentence or two.</summary>
    public required string Summary { get; init; }

    /// <summary>Where the data differ, the most significant first.</summary>
    public IReadOnlyList<RegionVerdict>? Regions { get; init; }

    /// <summary>True where nobody should be notified: a silence holds the alert back, or held back all before it.</summary>
    public bool? Silenced { get; init; }
}

/// <summary>What an alert is about.</summary>
public enum AlertKind
{
    /// <summary>The entries are distributed differently.</summary>
    Shape,

    /// <summary>There are too few or too many entries.</summary>
    Rate,

    /// <summary>The source has stopped, or sends nothing that can be tested.</summary>
    NoData,

    /// <summary>A region of a tracking monitor has slowly moved away from its anchor.</summary>
    Trend,
}

/// <summary>Whether an incident lasts.</summary>
public enum AlertState
{
    /// <summary>It lasts.</summary>
    Firing,

    /// <summary>It has ended.</summary>
    Resolved,
}

/// <summary>How urgent an alert is.</summary>
public enum Severity
{
    /// <summary>Evidence has built up slowly.</summary>
    Warning,

    /// <summary>The change is sudden or beyond doubt.</summary>
    Critical,
}
