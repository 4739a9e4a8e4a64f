using GofStream.Service.Checkpoints;

namespace GofStream.Service.Monitors;

/// <summary>Saves a partition's position once every monitor has saved all that came before it.</summary>
internal sealed class PositionKeeper(LogDispatcher dispatcher, MonitorSet monitors, CheckpointStore store)
{
    private readonly Queue<(LogPosition Position, Task Outputs)> candidates = [];
    private Task<LogPosition>? saving;

    /// <summary>Notes the present position, to be saved when it is covered.</summary>
    public void Propose() => candidates.Enqueue(dispatcher.Snapshot());

    /// <summary>
    /// Starts saving the newest position that is covered. Returns one that the broker has acknowledged since the last call.
    /// </summary>
    /// <param name="neededFrom">The first offset that any monitor would need again.</param>
    public LogPosition? Advance(long neededFrom)
    {
        if (saving is { IsCompletedSuccessfully: false })
        {
            return null;
        }

        var saved = saving?.Result;
        saving = TakeCovered(neededFrom) is { } covered ? SaveAsync(covered) : null;
        return saved;
    }

    /// <summary>Saves the newest position that is covered, and returns the last one saved.</summary>
    public async Task<LogPosition?> FinishAsync()
    {
        await Task.WhenAll(candidates.Select(candidate => candidate.Outputs));
        saving = TakeCovered(monitors.Backlog().NeededFrom) is { } covered ? SaveAsync(covered) : saving;
        return saving is null ? null : await saving;
    }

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
