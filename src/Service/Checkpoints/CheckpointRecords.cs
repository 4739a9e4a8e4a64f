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
    public RunRecord? LastRun { get; init; }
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
internal sealed record MonitorHead(
    string Name, long Next, IReadOnlyList<InputPlace> Seen, DateTimeOffset? UnconfiguredSince = null);

internal sealed record SavedMonitor(MonitorHead Head, ReadOnlyMemory<byte> State);

/// <summary>The newest whole checkpoint of a partition.</summary>
/// <param name="Head">Null where there is none.</param>
/// <param name="Monitors">Its monitors.</param>
/// <param name="Missing">How many more there should be.</param>
internal sealed record FoundCheckpoint(PositionHead? Head, IReadOnlyList<SavedMonitor> Monitors, int Missing);

/// <summary>Another replica has claimed the partition since this one did.</summary>
internal sealed class FencedException() : Exception("Another replica has claimed the partition.");
