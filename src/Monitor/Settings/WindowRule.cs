namespace GofStream.Monitor;

/// <summary>What ends a window. A new run, a new value of the reference's label and a silent source end any window.</summary>
public abstract record WindowRule
{
    private WindowRule()
    {
    }

    /// <summary>A number of entries on the axes. Event batches are cut there; a histogram is never split.</summary>
    public sealed record ByEntries(long Entries) : WindowRule
    {
        public override string ToString() => Words.Count(Entries, "entry", "entries");
    }

    public sealed record ByBatches(int Batches) : WindowRule
    {
        public override string ToString() => Words.Count(Batches, "batch", "batches");
    }

    /// <summary>Intervals of the batches' own time, counted from the Unix epoch.</summary>
    public sealed record ByDuration(TimeSpan Duration) : WindowRule
    {
        /// <summary>How far the times in one partition may pass an interval's end before batches for it are late.</summary>
        public TimeSpan Lateness { get; init; } = Duration / 5;

        public override string ToString() => Words.Duration(Duration);
    }

    public sealed record ByRun : WindowRule
    {
        public override string ToString() => "one run";
    }
}
