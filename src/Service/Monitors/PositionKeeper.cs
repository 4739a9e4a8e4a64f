using GofStream.Service.Checkpoints;

namespace GofStream.Service.Monitors;

/// <summary>Saves a partition's position once every monitor has saved all that came before it.</summary>
internal sealed class PositionKeeper(LogDispatcher dispatcher, MonitorSet monitors, CheckpointStore store)
{
    /// <summary>Progress alone costs a successor next to nothing to read again.</summary>
    private static readonly TimeSpan SaveWhenIdleEvery = TimeSpan.FromMinutes(10);

    private readonly Queue<(LogPosition Position, Task Outputs)> candidates = [];
    private Task<LogPosition>? saving;
    private LogPosition? stored;

    /// <summary>Notes the present position, to be saved when it is covered.</summary>
    public void Propose() => candidates.Enqueue(dispatcher.Snapshot());

    /// <summary>
    /// Starts saving the newest position that is covered. Returns one that the broker has acknowledged since the last call,
    /// or that has been found still good.
    /// </summary>
    /// <param name="neededFrom">The first offset that any monitor would need again.</param>
    public LogPosition? Advance(long neededFrom)
    {
        if (saving is { IsCompletedSuccessfully: false })
        {
            return null;
        }

        var saved = saving?.Result;
        stored = saved ?? stored;
        saving = TakeCovered(neededFrom) switch
        {
            null => null,
            var covered when AddsOnlyTime(covered) => Task.FromResult(stored!),
            var covered => SaveAsync(covered),
        };
        return saved;
    }

    /// <summary>Saves the newest position that is covered, and returns the last one saved.</summary>
    public async Task<LogPosition?> FinishAsync()
    {
        await Task.WhenAll(candidates.Select(candidate => candidate.Outputs));
        saving = TakeCovered(monitors.Backlog().NeededFrom) is { } covered ? SaveAsync(covered) : saving;
        return saving is null ? null : await saving;
    }

    private bool AddsOnlyTime(LogPosition position) => stored is not null
        && position.LastNews < stored.Next
        && position.Clock.LastTick?.Time - stored.Clock.LastTick?.Time < SaveWhenIdleEvery;

    private LogPosition? TakeCovered(long neededFrom)
    {
        LogPosition? newest = null;
        while (candidates.TryPeek(out var oldest) && oldest.Position.Next <= neededFrom
            && oldest.Outputs.IsCompletedSuccessfully)
        {
            newest = candidates.Dequeue().Position;
        }

        return newest;
    }

    private async Task<LogPosition> SaveAsync(LogPosition position)
    {
        await store.SaveAsync(position, monitors.Saved);
        return position;
    }
}
