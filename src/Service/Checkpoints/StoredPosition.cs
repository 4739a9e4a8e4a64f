using System.Collections.Immutable;
using GofStream.Monitor.Storage;

namespace GofStream.Service.Checkpoints;

/// <summary>A <see cref="LogPosition"/> in the state topic. The property names are the format.</summary>
internal sealed record StoredPosition(
    long Next, long Resume, StoredClock Clock, StoredRun? LastRun = null, ImmutableDictionary<string, long>? FirstMessages = null)
{
    public static StoredPosition From(LogPosition position)
    {
        var clock = position.Clock;
        return new(
            position.Next,
            position.Resume,
            new(clock.Marks, clock.LastTickOffset, clock.LastTick is null ? null : StoredTick.From(clock.LastTick)),
            position.LastRun is null ? null : StoredRun.From(position.LastRun),
            position.FirstMessages.IsEmpty ? null : position.FirstMessages);
    }

    public LogPosition ToLive() => new()
    {
        Next = Next,
        Resume = Resume,
        Clock = new() { Marks = Clock.Marks, LastTickOffset = Clock.LastTickOffset, LastTick = Clock.LastTick?.ToLive() },
        LastRun = LastRun?.ToLive(),
        FirstMessages = FirstMessages ?? [],
    };
}

internal sealed record StoredClock(ImmutableDictionary<string, DateTimeOffset> Marks, long LastTickOffset, StoredTick? LastTick = null);
