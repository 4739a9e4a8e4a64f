using GofStream.Monitor;
using GofStream.Service.Checkpoints;
using GofStream.Service.Hosting;

namespace GofStream.Service.Monitors;

/// <summary>Takes a partition over: claims it, restores its monitors, and saves them all again in the new epoch.</summary>
internal sealed class PartitionRecovery(int partition, CheckpointStore store, MonitorTools tools)
{
    /// <summary>During a rolling change of configuration, replicas that lack a monitor own its partition for a while.</summary>
    private static readonly TimeSpan KeepUnconfigured = TimeSpan.FromDays(7);

    private string Where => $"{tools.Layout.Names.State} [{tools.Layout.StatePartitionOf(partition).Partition.Value}]";

    /// <exception cref="ServiceException">The checkpoint cannot be used. It has been left as it was.</exception>
    /// <exception cref="FencedException">Another replica has claimed the partition meanwhile.</exception>
    public async Task<(LogPosition Position, MonitorSet Monitors)> RunAsync(CancellationToken cancellation)
    {
        var monitors = new MonitorSet(partition, store, tools);
        try
        {
            var found = await store.ClaimAsync(cancellation);
            var (position, saved) = Check(found);
            await SaveAllAsync(saved, monitors, cancellation);
            AddNew(monitors);
            await store.SaveAsync(position, monitors.Saved).WaitAsync(cancellation);
            await store.DeleteEarlierEpochsAsync().WaitAsync(cancellation);
            if (position.Clock.LastTick is { } tick)
            {
                // A monitor that only ticks had reached was not saved after them.
                monitors.PostToAll(new(position.Clock.LastTickOffset, tick) { Decoded = [tick] });
            }

            return (position, monitors);
        }
        catch (Exception failure)
        {
            monitors.Dispose();
            if (failure is UnknownVersionException or InvalidDataException)
            {
                throw new ServiceException(
                    $"A checkpoint in {Where} cannot be read, and is left as it is. {failure.Message} "
                    + "To start without the checkpoints, choose another kafka.topicPrefix or delete that topic.");
            }

            throw;
        }
    }

    private (LogPosition, IReadOnlyList<SavedMonitor>) Check(FoundCheckpoint found)
    {
        var (head, saved, missing) = found;
        var log = tools.Layout.Names.Binned;
        if (head is not null && head.LogPartitions != tools.Layout.LogPartitions)
        {
            throw new ServiceException(
                $"The checkpoints were made with {head.LogPartitions} partitions of {log}, and now there are "
                + $"{tools.Layout.LogPartitions}, which would part monitors from their state. "
                + $"Set kafka.partitions: {head.LogPartitions}, or choose another kafka.topicPrefix.");
        }

        if (missing > 0)
        {
            tools.Notices.Add(
                $"{Where} has lost the checkpoints of {missing} monitors, which start afresh. It needs cleanup.policy=compact.");
        }

        if (head is null || head.Position.Next <= store.ClaimOffset)
        {
            return (head?.Position.ToLive() ?? new(), saved);
        }

        tools.Notices.Add(
            $"{log} [{partition}] is shorter than its checkpoint says: it was made again. Monitors go on from its start.");
        return (new(), [.. saved.Select(monitor => monitor with { Head = monitor.Head with { Next = 0 } })]);
    }

    private async Task SaveAllAsync(IReadOnlyList<SavedMonitor> all, MonitorSet monitors, CancellationToken cancellation)
    {
        // Nothing is written until all has been read, so that a refusal leaves every record in place.
        var restored = all.Select(tools.Catalog.Restore).ToList();
        List<Task> writes = [];
        foreach (var (saved, monitor) in all.Zip(restored))
        {
            while (tools.Publisher.IsFull)
            {
                await Task.Delay(20, cancellation);
            }

            cancellation.ThrowIfCancellationRequested();
            writes.Add(monitor is var (machine, output)
                ? ResumeAsync(saved.Head, machine, output, monitors)
                : PassOnAsync(saved, monitors));
        }

        await Task.WhenAll(writes).WaitAsync(cancellation);
    }

    private async Task ResumeAsync(MonitorHead head, MonitorMachine machine, MonitorOutput output, MonitorSet monitors)
    {
        foreach (var reset in output.Audit)
        {
            tools.Notices.Add($"Monitor {head.Name}: {reset.Summary}");
        }

        var monitor = monitors.Add(machine, head with { UnconfiguredSince = null });
        monitors.Find(head.Name)!.IsSaved = true;
        monitor.Publish(output);
        var (state, outputs) = monitor.Snapshot();
        await outputs;
        await store.SaveAsync(state);
    }

    private async Task PassOnAsync(SavedMonitor saved, MonitorSet monitors)
    {
        var now = tools.Time.GetUtcNow();
        if (saved.Head.UnconfiguredSince is null)
        {
            tools.Notices.Add(
                $"Monitor {saved.Head.Name} is no longer configured. Its state is kept for {KeepUnconfigured.Days} days.");
        }

        var isKept = !(now - saved.Head.UnconfiguredSince > KeepUnconfigured);
        monitors.Dormant += isKept ? 1 : 0;

        // The state without its alerts is saved only once the broker has their last events.
        var (retired, output) = saved.ReadCheckpoint().Retire();
        await Task.WhenAll([.. output.Messages.Select(tools.Publisher.PublishAsync), tools.Publisher.HideAsync(saved.Head.Name)]);
        if (isKept)
        {
            var head = saved.Head with { UnconfiguredSince = saved.Head.UnconfiguredSince ?? now, Change = 0, Serial = 0 };
            await store.SaveAsync(new SavedMonitor(head, retired.ToBytes()));
        }
    }

    // They exist before their first batch, so that a source that never sends is noticed.
    private void AddNew(MonitorSet monitors)
    {
        foreach (var settings in tools.Catalog.Fixed.Where(settings => monitors.Find(settings.Name) is null))
        {
            if (tools.Layout.PartitionOf(tools.Layout.Names.Binned, settings.Name).Partition == partition)
            {
                monitors.Add(new(settings), new(settings.Name, Next: 0, Seen: [])).Show(isBehind: false);
            }
        }
    }
}
