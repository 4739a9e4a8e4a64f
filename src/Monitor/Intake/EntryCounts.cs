namespace GofStream.Monitor.Intake;

/// <summary>What can become of an entry. The status and the checkpoint name each member.</summary>
internal enum EntryOutcome
{
    Windows,
    Open,
    Masked,
    OffAxes,
    Invalid,
    Late,
    WildTime,
    Repeated,
    Conflict,
    Binning,
    Limit,
    Discarded,
}

/// <summary>Books every entry under exactly one outcome, once that is final.</summary>
internal sealed class EntryCounts
{
    /// <summary>Far enough below the largest integer that all counters can still be added up.</summary>
    public const long Ceiling = long.MaxValue / 16;

    public SortedDictionary<EntryOutcome, long> ByOutcome { get; init; } = [];

    /// <summary>The reason for the last batch that was set aside since a window closed.</summary>
    public string? LastProblem { get; set; }

    public static string Explain(EntryOutcome outcome) => outcome switch
    {
        EntryOutcome.Windows => "In closed windows, on the axes and outside the masks.",
        EntryOutcome.Open => "In windows that have not closed yet.",
        EntryOutcome.Masked => "In masked cells.",
        EntryOutcome.OffAxes => "Off the axes. They are tested as one more cell where the reference knows their share.",
        EntryOutcome.Invalid => "Events without a number in a needed column. Their share is tested where the reference knows its own.",
        EntryOutcome.Late => "Came after their window's time had passed. Raise window.lateness, or check the producers' clocks.",
        EntryOutcome.WildTime => "Stamped far from the batches around them. Check the producer's clock and its unit of time.",
        EntryOutcome.Repeated => "In batches whose id had been seen: a producer's retries.",
        EntryOutcome.Conflict => "In batches whose id had been seen with other contents. Give every batch of a run its own id.",
        EntryOutcome.Binning => "In batches whose bins neither equal the monitor's nor nest in them.",
        EntryOutcome.Limit => "In batches above the limit of 2^53 entries.",
        _ => "In a window that was open when the configuration changed the axes or the source, or that the monitor kept failing on.",
    };

    public void Add(EntryOutcome outcome, long entries)
    {
        if (entries > 0)
        {
            ByOutcome[outcome] = Math.Min(ByOutcome.GetValueOrDefault(outcome) + Math.Min(entries, Ceiling), Ceiling);
        }
    }
}
