namespace GofStream.Monitor.Intake;

/// <summary>What can become of an entry.</summary>
internal enum Fate
{
    Windows,
    Open,
    Masked,
    OffAxes,
    Invalid,
    Late,
    WildTime,
    Repeated,
    Binning,
    Limit,
    Discarded,
}

/// <summary>Books every entry under exactly one fate, once that is final.</summary>
internal sealed class Ledger
{
    /// <summary>Far enough below the largest integer that all counters can still be added up.</summary>
    private const long Ceiling = long.MaxValue / 16;

    public SortedDictionary<Fate, long> Entries { get; init; } = [];

    /// <summary>The reason for the last batch that was set aside since a window closed.</summary>
    public string? LastProblem { get; set; }

    public static string Explain(Fate fate) => fate switch
    {
        Fate.Windows => "In closed windows, on the axes and outside the masks.",
        Fate.Open => "In windows that have not closed yet.",
        Fate.Masked => "In masked cells.",
        Fate.OffAxes => "Off the axes. They are tested as one more cell where the reference knows their share.",
        Fate.Invalid => "Events without a number in a needed column.",
        Fate.Late => "Came after their window's time had passed. Raise window.lateness, or check the producers' clocks.",
        Fate.WildTime => "Stamped far from the batches around them. Check the producer's clock and its unit of time.",
        Fate.Repeated => "In batches whose id had been seen: a producer's retries.",
        Fate.Binning => "In batches whose bins neither equal the monitor's nor nest in them.",
        Fate.Limit => "In batches above the limit of 2^53 entries.",
        _ => "In a window that was open when the configuration changed the axes or the source.",
    };

    public void Add(Fate fate, long entries)
    {
        if (entries > 0)
        {
            Entries[fate] = Math.Min(Entries.GetValueOrDefault(fate) + Math.Min(entries, Ceiling), Ceiling);
        }
    }
}
