namespace GofStream.Monitor.Planning;

/// <summary>What a plan needs to know beyond the monitor's settings.</summary>
public sealed record PlanOptions
{
    /// <summary>Good data, for a monitor whose reference does not give their shape.</summary>
    public WindowData? Like { get; init; }

    /// <summary>The mean entries of a good window. Null: what the settings imply.</summary>
    public double? Entries { get; init; }

    /// <summary>The time from one window to the next, where they do not close on it.</summary>
    public TimeSpan? WindowTime { get; init; }

    /// <summary>A fault that raises no alert in this many windows is missed.</summary>
    public int Windows { get; init; } = 20;

    /// <summary>How often each fault is simulated. Null: 20 times, and down to 5 where windows take long to test.</summary>
    public int? Runs { get; init; }

    public long Seed { get; init; }

    /// <summary>Null: one for each core. The plan does not depend on it.</summary>
    public int? Threads { get; init; }

    /// <summary>Told the share of the work that is done, roughly.</summary>
    public IProgress<double>? Progress { get; init; }

    public CancellationToken Cancellation { get; init; }
}
