using GofStream.Service.Checkpoints;

namespace GofStream.Service.Monitors;

/// <summary>Saves a partition's position once every monitor has saved all that came before it.</summary>
internal sealed class PositionKeeper(LogDispatcher dispatcher, MonitorSet monitors, CheckpointStore store)
{
    private readonly Queue<(LogPosition Position, Task Outputs)> _candidates = [];
    private Task<LogPosition>? _saving;

    /// <summary>Notes the present position, to be saved when it is covered.</summary>
    public void Propose() => _candidates.Enqueue(dispatcher.Snapshot());

    /// <summary>
    /// Starts saving the newest position that is covered. Returns one that the broker has acknowledged since the last call.
    /// </summary>
    /// <param name="neededFrom">The first offset that any monitor would need again.</param>
    public LogPosition? Advance(long neededFrom)
    {
        if (_saving is { IsCompletedSuccessfully: false })
        {
            return null;
        }

        var saved = _saving?.Result;
        _saving = TakeCovered(neededFrom) is { } covered ? SaveAsync(covered) : null;
        return saved;
    }

    /// <summary>Saves the newest position that is covered, and returns the last one saved.</summary>
    public async Task<LogPosition?> FinishAsync()
    {
        await Task.WhenAll(_candidates.Select(candidate => candidate.Outputs));
        _saving = TakeCovered(monitors.Backlog().NeededFrom) is { } covered ? SaveAsync(covered) : _saving;
        return _saving is null ? null : await _saving;
    }

    private LogPosition? TakeCovered(long neededFrom)
    {
        LogPosition? newest = null;
        while (_candidates.TryPeek(out var oldest) && oldest.Position.Next <= neededFrom
            && oldest.Outputs.IsCompletedSuccessfully)
        {
            newest = _candidates.Dequeue().Position;
        }

        return newest;
    }

    private async Task<LogPosition> SaveAsync(LogPosition position)
    {
        await store.SaveAsync(position, monitors.Saved);
        return position;
    }
}
