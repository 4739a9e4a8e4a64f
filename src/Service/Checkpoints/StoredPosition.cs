using System.Collections.Immutable;
using GofStream.Monitor.Storage;

namespace GofStream.Service.Checkpoints;

/// <summary>A <see cref="LogPosition"/> in the state topic. The property names are the format.</summary>
internal sealed record StoredPosition(
    long Next,
    long Resume,
    StoredClock Clock,
    StoredRun? LastRun = null,
    IReadOnlyList<StoredRun>? EarlierRuns = null,
    ImmutableDictionary<string, long>? FirstMessages = null)
{
    public static StoredPosition From(LogPosition position)
    {
        var clock = position.Clock;
        var runs = position.Runs.Boundaries.Select(StoredRun.From).ToList();
        return new(
            position.Next,
            position.Resume,
            new(clock.Marks, clock.LastTickOffset, clock.LastTick is null ? null : StoredTick.From(clock.LastTick)),
            runs.LastOrDefault(),
            runs.Count > 1 ? runs[..^1] : null,
            position.FirstMessages.IsEmpty ? null : position.FirstMessages);
    }

    public LogPosition ToLive() => new()
    {
        Next = Next,
        Resume = Resume,
        Clock = new() { Marks = Clock.Marks, LastTickOffset = Clock.LastTickOffset, LastTick = Clock.LastTick?.ToLive() },
        Runs = new([.. (EarlierRuns ?? []).Append(LastRun).OfType<StoredRun>().Select(run => run.ToLive())]),
        FirstMessages = FirstMessages ?? [],
    };
}

internal sealed record StoredClock(ImmutableDictionary<string, DateTimeOffset> Marks, long LastTickOffset, StoredTick? LastTick = null);
