using Confluent.Kafka;
using GofStream.Monitor;
using GofStream.Service.Checkpoints;

namespace GofStream.Service.Monitors;

/// <summary>
/// One monitor's queue, and the turns that empty it. Each monitor goes at its own pace and is saved with its own offset, so that
/// a slow one holds up neither the results nor the checkpoints of the others in its partition.
/// </summary>
/// <param name="monitor">The monitor, which this disposes.</param>
/// <param name="next">The first offset that its state does not cover.</param>
/// <param name="store">Where it is saved.</param>
/// <param name="tools">What all monitors share.</param>
/// <param name="abort">Ends a test in progress. The monitor is then not saved again.</param>
internal sealed class MonitorRunner(
    HostedMonitor monitor, long next, CheckpointStore store, MonitorTools tools, CancellationToken abort)
    : IDisposable
{
    /// <summary>A turn takes further entries for this long, so that a backlog of small ones does not queue for each.</summary>
    private static readonly TimeSpan TurnLength = TimeSpan.FromMilliseconds(20);
    private static readonly TimeSpan StuckAfter = TimeSpan.FromMinutes(30);

    /// <summary>A record of twice this size is written half as often, to spare the broker.</summary>
    private const double UsualRecordBytes = 32 << 10;
    private const double MostIntervals = 10;
    private static readonly TimeSpan LongestStretch = TimeSpan.FromMinutes(5);

    private readonly Lock gate = new();
    private readonly Queue<Delivery> queue = [];
    private Task working = Task.CompletedTask;
    private long queuedBytes;
    private long? firstUnsaved;
    private long changedAt;
    private int savedBytes;
    private bool isWorking;
    private bool isSaving;
    private bool isSaveDue;
    private bool isStopped;

    /// <summary>Whether this epoch has a checkpoint of it.</summary>
    public bool IsSaved { get; set; }

    /// <summary>
    /// The oldest entry not yet applied, the bytes waiting, and the first offset that a successor would need again.
    /// </summary>
    public (Delivery? Oldest, long Bytes, long? NeededFrom) Backlog
    {
        get
        {
            lock (gate)
            {
                queue.TryPeek(out var oldest);
                return (oldest, queuedBytes, firstUnsaved ?? oldest?.Offset);
            }
        }
    }

    public void Post(Delivery delivery)
    {
        if (delivery.Offset < next)
        {
            return;
        }

        lock (gate)
        {
            // A turn for each of ten thousand monitors, twice a second, would take a core.
            if (!isWorking && queue.Count == 0 && delivery is { Body.IsEmpty: true, Decoded: [TickRecord tick] } && monitor.Ignores(tick))
            {
                return;
            }

            queue.Enqueue(delivery);
            queuedBytes += delivery.Bytes;
            Wake();
        }
    }

    /// <summary>Has it saved after its present turn, if it has an unsaved change of this age; later where its state is large.</summary>
    public void SaveChangesOlderThan(TimeSpan age)
    {
        lock (gate)
        {
            if (firstUnsaved is not null && !isSaving && IsDue(tools.Time.GetElapsedTime(changedAt), age))
            {
                isSaveDue = true;
                Wake();
            }
        }
    }

    /// <summary>Takes no further entry, and completes when it is saved.</summary>
    public Task StopAsync()
    {
        lock (gate)
        {
            isStopped = isSaveDue = true;
            Wake();
            return working;
        }
    }

    public void Dispose() => monitor.Dispose();

    private bool IsDue(TimeSpan waited, TimeSpan interval) =>
        waited >= interval
        && (waited >= LongestStretch || waited >= interval * Math.Min(savedBytes / UsualRecordBytes, MostIntervals));

    private void Wake()
    {
        if (!isWorking)
        {
            isWorking = true;
            working = Task.Run(() => tools.Fatal.GuardAsync(WorkUntilRefusedAsync), CancellationToken.None);
        }
    }

    private async Task WorkUntilRefusedAsync()
    {
        try
        {
            await WorkAsync();
        }
        catch (KafkaException)
        {
            // The writer has interrupted the worker, whose successor goes on from the last checkpoint.
        }
    }

    // After an error it never wakes again, so a state that is half changed cannot be saved.
    private async Task WorkAsync()
    {
        while (true)
        {
            bool save;
            lock (gate)
            {
                save = isSaving = isSaveDue && firstUnsaved is not null;
                isSaveDue = false;
                if (!save && (isStopped || queue.Count == 0))
                {
                    isWorking = false;
                    return;
                }
            }

            while (tools.Publisher.IsFull)
            {
                await Task.Delay(20, abort);
            }

            await (save ? SaveAsync() : tools.Scheduler.RunAsync(TakeTurn, monitor.IsSlow));
        }
    }

    private void TakeTurn(int threads)
    {
        using var watch = tools.Liveness.Start($"Monitor {monitor.Name}", StuckAfter);
        var delivery = NextAfter(null, changed: false);
        while (delivery is not null && watch.Silence < TurnLength)
        {
            abort.ThrowIfCancellationRequested();
            delivery = NextAfter(delivery, monitor.Apply(delivery, threads, abort));
        }

        monitor.Show(isBehind: delivery is not null);
    }

    // An entry leaves the queue only once it is applied, so that it is always accounted for in the backlog.
    private Delivery? NextAfter(Delivery? applied, bool changed)
    {
        lock (gate)
        {
            if (applied is not null)
            {
                queuedBytes -= queue.Dequeue().Bytes;
            }

            if (changed && firstUnsaved is null)
            {
                firstUnsaved = applied!.Offset;
                changedAt = tools.Time.GetTimestamp();
            }

            return !isStopped && queue.TryPeek(out var delivery) ? delivery : null;
        }
    }

    private async Task SaveAsync()
    {
        (SavedMonitor State, Task Outputs) snapshot = default;
        await tools.Scheduler.RunAsync(_ => snapshot = monitor.Snapshot(), expectSlow: false);
        await snapshot.Outputs!.WaitAsync(abort);
        abort.ThrowIfCancellationRequested();
        await store.SaveAsync(snapshot.State!).WaitAsync(abort);
        lock (gate)
        {
            firstUnsaved = null;
            savedBytes = snapshot.State!.State.Length;
            IsSaved = true;
        }
    }
}
