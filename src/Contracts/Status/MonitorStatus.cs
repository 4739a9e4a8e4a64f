namespace GofStream.Contracts;

/// <summary>How a monitor stands.</summary>
public sealed record MonitorStatus
{
    /// <summary>The monitor's name.</summary>
    public required string Name { get; init; }

    /// <summary>Its source.</summary>
    public required string Source { get; init; }

    /// <summary>Its state in a word.</summary>
    public required MonitorHealth Health { get; init; }

    /// <summary>The x axis; null for an unbinned monitor, and until the first batch for one that takes the producer's.</summary>
    public AxisSpec? X { get; init; }

    /// <summary>The y axis; also null in one dimension.</summary>
    public AxisSpec? Y { get; init; }

    /// <summary>The event columns along the axes, where it has any.</summary>
    public IReadOnlyList<string> Columns { get; init; } = [];

    /// <summary>The kind of data that it tests, such as <c>counts</c> or <c>points</c>; null in a view that release 0.1.0 wrote.</summary>
    public string? Kind { get; init; }

    /// <summary>Whether it tests points, not histograms.</summary>
    public bool Unbinned { get; init; }

    /// <summary>What ends a window, in words.</summary>
    public required string Window { get; init; }

    /// <summary>Its false-alarm budget, in words.</summary>
    public required string FalseAlarmEvery { get; init; }

    /// <summary>What it is learning, if anything.</summary>
    public LearningStatus? Learning { get; init; }

    /// <summary>The latest result.</summary>
    public Result? LastResult { get; init; }

    /// <summary>The reference for the latest window's label.</summary>
    public ReferenceStatus? Reference { get; init; }

    /// <summary>Every reference that is kept, the newest first.</summary>
    public IReadOnlyList<ReferenceStatus> References { get; init; } = [];

    /// <summary>The tolerances of shape and rate.</summary>
    public ToleranceStatus Tolerance { get; init; } = new();

    /// <summary>How it follows the latest window's label; null for a fixed reference.</summary>
    public TrackingStatus? Tracking { get; init; }

    /// <summary>The fraction by which a region must differ to raise an alert; null for any.</summary>
    public double? MinEffect { get; init; }

    /// <summary>What it can and cannot see; null before a window was tested, and for data that have no cells.</summary>
    public SensitivityStatus? Sensitivity { get; init; }

    /// <summary>The cells that are left out.</summary>
    public IReadOnlyList<MaskStatus> Masks { get; init; } = [];

    /// <summary>The alerts that are firing.</summary>
    public IReadOnlyList<FiringAlert> Alerts { get; init; } = [];

    /// <summary>The silences in force.</summary>
    public IReadOnlyList<SilenceStatus> Silences { get; init; } = [];

    /// <summary>The evidence of a change of shape.</summary>
    public Evidence? Evidence { get; init; }

    /// <summary>The evidence of a change of rate.</summary>
    public Evidence? RateEvidence { get; init; }

    /// <summary>The windows closed so far.</summary>
    public long Windows { get; init; }

    /// <summary>The entries received so far: the sum of <see cref="Counters"/>.</summary>
    public long Received { get; init; }

    /// <summary>What became of those entries. Counters at 0 are left out.</summary>
    public IReadOnlyList<EntryCounter> Counters { get; init; } = [];

    /// <summary>What an expert should look at, such as a stale reference or too small a tolerance.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];
}

/// <summary>A monitor's state in a word, from the best to the worst.</summary>
public enum MonitorHealth
{
    /// <summary>It is testing, and no alert fires.</summary>
    Ok,

    /// <summary>No window has closed yet.</summary>
    Waiting,

    /// <summary>It is learning its reference or tolerance.</summary>
    Learning,

    /// <summary>A warning fires.</summary>
    Warning,

    /// <summary>A <c>no-data</c> alert fires.</summary>
    NoData,

    /// <summary>A critical alert fires.</summary>
    Critical,
}

/// <summary>How far learning has come.</summary>
/// <param name="Windows">The windows taken in.</param>
/// <param name="Needed">The windows needed.</param>
public sealed record LearningStatus(int Windows, int Needed);

/// <summary>The entries that met one fate.</summary>
/// <param name="Name">The fate, such as <c>tested</c>, <c>masked</c> or <c>late</c>.</param>
/// <param name="Entries">How many.</param>
/// <param name="Explanation">What it means, and what to do about it.</param>
public sealed record EntryCounter(string Name, long Entries, string Explanation);

/// <summary>How far good windows may differ beyond counting noise, as fractions.</summary>
public sealed record ToleranceStatus
{
    /// <summary>The spread of each cell's share.</summary>
    public double Shape { get; init; }

    /// <summary>The number of learnt smooth patterns in which cells move together.</summary>
    public int Modes { get; init; }

    /// <summary>The spread of the rate.</summary>
    public double Rate { get; init; }

    /// <summary>A value for <c>tolerance</c>, where the windows vary more than <see cref="Shape"/> allows.</summary>
    public double? SuggestedShape { get; init; }

    /// <summary>A value for <c>rateTolerance</c>, where the windows vary more than <see cref="Rate"/> allows.</summary>
    public double? SuggestedRate { get; init; }
}
