using GofStream.Contracts;
using GofStream.Monitor.Windows;
using GofStream.Stats;

namespace GofStream.Monitor.Kinds;

/// <summary>A batch in the monitor's own form, or the part of one that goes into one window.</summary>
internal abstract record BatchPart
{
    protected BatchPart(BinnedBatch batch)
    {
        Time = batch.Time.ToUniversalTime();
        Run = batch.Run;
        Exposure = batch.Exposure;
        Outside = batch.Outside;
        Flow = batch.Outside == 0 ? default(FlowCounts) : Sides.Of(batch.Flow);
        Invalid = batch.Invalid;
        KnowsInvalid = batch.KnowsInvalid;
        Warnings = batch.Warnings;
    }

    public DateTimeOffset Time { get; }

    public string? Run { get; }

    public IReadOnlyList<string> Warnings { get; }

    public string? Label { get; init; }

    public double? Exposure { get; protected init; }

    /// <summary>The entries on the axes.</summary>
    public long Entries { get; protected init; }

    public long? Outside { get; protected init; }

    /// <summary>The same by side, where that is known.</summary>
    public FlowCounts? Flow { get; protected init; }

    public long Invalid { get; protected init; }

    public bool KnowsInvalid { get; }

    /// <summary>Whether a running total was reset since the batch before.</summary>
    public bool Interrupted { get; init; }

    public long AllEntries => Entries + (Outside ?? 0) + Invalid;

    /// <summary>The events after the last one on the axes, where their order is known.</summary>
    public virtual int TrailingMisses => 0;

    /// <summary>All the entries of a batch of any kind, also of one that does not conform.</summary>
    public static long EntriesOf(BinnedBatch batch, int dimensions) => batch.Cells.IsEmpty
        ? CellSums.Total(batch.Counts.Span) + (batch.Points.Length / dimensions) + (batch.Outside ?? 0) + batch.Invalid
        : batch.Cells.Length;

    /// <summary>Adds its entries to a window's counts.</summary>
    public abstract void AddTo(Span<long> counts);

    /// <summary>The events that fill a window to a size, and the rest, if any. What has no order stays whole.</summary>
    public virtual (BatchPart Part, BatchPart? Remainder) Cut(long size, Window window) => (this, null);
}
