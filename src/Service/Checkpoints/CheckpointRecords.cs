using System.Collections.Immutable;
using System.Text.Json.Serialization;
using GofStream.Monitor;
using GofStream.Service.Log;

namespace GofStream.Service.Checkpoints;

/// <summary>
/// A place in a partition of the binned topic, with all that depends on the entries before it and on no one monitor.
/// </summary>
internal sealed record LogPosition
{
    /// <summary>The first offset that has not been handed to the monitors.</summary>
    public long Next { get; init; }

    /// <summary>Where to read from: earlier than <see cref="Next"/> where a split record had begun.</summary>
    public long Resume { get; init; }

    public LogClock Clock { get; init; } = new();

    /// <summary>For the monitors of sources that appear in mid-run.</summary>
    public RecentRuns Runs { get; init; } = RecentRuns.None;

    /// <summary>By <see cref="InputPlace.Name"/>, the fingerprint of the message at offset 0. See <see cref="RewindEntry"/>.</summary>
    public ImmutableDictionary<string, long> FirstMessages { get; init; } = [];

    /// <summary>The offset of the last entry that was more than progress. It is not stored.</summary>
    public long LastNews { get; init; } = -1;
}

/// <summary>
/// Says that the monitors saved in its epoch cover every entry before a position. Without one, an epoch does not count.
/// </summary>
/// <param name="Position">Where to go on.</param>
/// <param name="LogPartitions">The number of partitions that the monitors were spread over.</param>
/// <param name="Monitors">How many monitors had been saved, so that missing ones are noticed.</param>
internal sealed record PositionHead(StoredPosition Position, int LogPartitions, int Monitors);

/// <summary>What the service keeps beside a monitor's own state.</summary>
/// <param name="Name">The monitor.</param>
/// <param name="Next">The first offset of the log that the state does not cover.</param>
/// <param name="Seen">See <see cref="RepeatFilter"/>.</param>
/// <param name="UnconfiguredSince">When a replica first found no entry for it in its configuration.</param>
/// <param name="Change">0 for a whole state; otherwise which change since the last whole one. See <see cref="CheckpointChain"/>.</param>
/// <param name="Serial">Counts the monitor's saves in this epoch, which tells the changes of an earlier whole state from today's.</param>
internal sealed record MonitorHead(
    string Name,
    long Next,
    IReadOnlyList<InputPlace> Seen,
    DateTimeOffset? UnconfiguredSince = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)] int Change = 0,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)] long Serial = 0);

/// <summary>One record of a monitor, or a whole state with the head of its latest change.</summary>
internal sealed record SavedMonitor(MonitorHead Head, ReadOnlyMemory<byte> State)
{
    public IReadOnlyList<ReadOnlyMemory<byte>> Changes { get; init; } = [];

    public Checkpoint ReadCheckpoint() => Checkpoint.Join(State.Span, Changes);
}

/// <summary>The newest whole checkpoint of a partition.</summary>
/// <param name="Head">Null where there is none.</param>
/// <param name="Monitors">Its monitors.</param>
/// <param name="Missing">How many more there should be.</param>
internal sealed record FoundCheckpoint(PositionHead? Head, IReadOnlyList<SavedMonitor> Monitors, int Missing);

/// <summary>Another replica has claimed the partition since this one did.</summary>
internal sealed class FencedException() : Exception("Another replica has claimed the partition.");
