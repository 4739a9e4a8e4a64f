using GofStream.Stats;
using GofStream.Stats.Tracking;

namespace GofStream.Monitor;

/// <summary>One entry of the configuration, checked. All the monitors of a source pattern share it.</summary>
public sealed record MonitorSettings
{
    /// <summary>The most monitors in a configuration, and the number from which a replica or a replay takes no new source.</summary>
    public const int MostMonitors = 10_000;

    public required string Name { get; init; }

    /// <summary>A source, or a pattern of sources.</summary>
    public required string Source { get; init; }

    /// <summary>The one input topic that it reads; null for all.</summary>
    public string? Topic { get; init; }

    /// <summary>The one input topic whose run boundaries it heeds; null for all.</summary>
    public string? RunTopic { get; init; }

    /// <summary>Whether it is fed by all the sources that match, on all its topics.</summary>
    public bool Merges { get; init; }

    /// <summary>The cells. Null: those of the first batch, or none for an unbinned monitor.</summary>
    public Grid? Grid { get; init; }

    /// <summary>The event columns along the axes; for an unbinned monitor, one for each dimension.</summary>
    public IReadOnlyList<string> Columns { get; init; } = [];

    public DataKind Kind { get; init; } = DataKind.Counts;

    /// <summary>The most events of an unbinned window that are tested.</summary>
    public int MaxEvents { get; init; } = 1_000;

    /// <summary>Whether each batch is the running total.</summary>
    public bool Cumulative { get; init; }

    public required WindowRule Window { get; init; }

    public required ReferenceRule Reference { get; init; }

    /// <summary>The batch label for each of whose values there is a reference.</summary>
    public string? ReferenceLabel { get; init; }

    /// <summary>What takes the place of <see cref="Reference"/> for some values of that label.</summary>
    public IReadOnlyDictionary<string, ReferenceRule> ReferenceCases { get; init; } = new Dictionary<string, ReferenceRule>();

    public SampleSize SampleSize { get; init; }

    /// <summary>The entries outside <see cref="Mask"/> per unit of exposure. Null: no Rate test.</summary>
    public Learnable? Rate { get; init; }

    public Learnable Tolerance { get; init; }

    public Learnable RateTolerance { get; init; }

    /// <summary>A region that differs by less than this fraction never alerts. Null: 10% when tracking, and else 0.</summary>
    public double? MinEffect { get; init; }

    /// <summary>When tracking, a region that has slowly moved by this fraction raises a warning. Null: none does.</summary>
    public double? TrendLimit { get; init; } = new TrackerSettings().TrendLimit;

    public IReadOnlyList<CellBlock> Mask { get; init; } = [];

    public FalseAlarmBudget Budget { get; init; } = FalseAlarmBudget.Every(FalseAlarmBudget.DefaultTime);

    /// <summary>The silence that is a fault. Null: it follows the source's pace.</summary>
    public TimeSpan? NoDataAfter { get; init; }

    /// <summary>The methods to combine. Null: the default set.</summary>
    public IReadOnlyList<string>? Methods { get; init; }

    public int MaxReplicates { get; init; } = 9_999;

    /// <summary>Whether windows of a large map share their replicates with others of their size.</summary>
    public bool KeepsNull { get; init; } = true;

    /// <summary>A window that closes on its entries says nothing of the rate through them.</summary>
    public bool TestsRate => Rate is not null && SampleSize != SampleSize.Fixed && Window is not WindowRule.ByEntries;

    internal int Dimensions => Math.Max(Columns.Count, 1);

    internal TrackerSettings TrackerFor(string? label) =>
        new(ReferenceFor(label).Tracked!.Value, MinEffect ?? new TrackerSettings().MinEffect, TrendLimit);

    internal ReferenceRule ReferenceFor(string? label) =>
        label is not null && ReferenceCases.TryGetValue(label, out var rule) ? rule : Reference;
}

/// <summary>A number that is given, or learnt from good windows. The default is a given 0.</summary>
public readonly record struct Learnable(double Value, bool IsLearnt = false)
{
    public static Learnable Learn => new(0, IsLearnt: true);
}
