using GofStream.Contracts;
using GofStream.Monitor;
using GofStream.Service.Checkpoints;
using GofStream.Service.Hosting;
using GofStream.Service.Log;
using GofStream.Service.Metrics;

namespace GofStream.Service.Monitors;

/// <summary>A monitor's state machine, joined to the topics and the metrics. One thread at a time may use it.</summary>
internal sealed class HostedMonitor(MonitorMachine start, MonitorHead head, int partition, MonitorTools tools) : IDisposable
{
    private static readonly TimeSpan ShowAtMostEvery = TimeSpan.FromMilliseconds(500);

    private readonly TransactionalMachine transactions = new(start);
    private readonly RepeatFilter repeats = new(head.Seen);
    private readonly MonitorMetrics metrics = new(tools.Families, head.Name);
    private readonly List<Task> unacknowledged = [];
    private readonly CheckpointChain chain = new();
    private long saves;
    private long next = head.Next;
    private long? lastShown;
    private bool hasNews = true;
    private bool hasUnshownData;

    public string Name => head.Name;

    /// <summary>Whether its next test will probably be slow: at first by its size, then by how long the last one took.</summary>
    public bool IsSlow { get; private set; } = start.Settings.Grid?.Cells > 100_000;

    private MonitorMachine Machine => transactions.Machine;

    public bool Ignores(TickRecord tick) => !hasNews && Machine.Ignores(tick);

    /// <summary>Applies an entry and queues its outputs. Says whether there is now something to save.</summary>
    public bool Apply(Delivery delivery, int threads, CancellationToken cancellation)
    {
        var changed = false;
        try
        {
            if (delivery.Rewind is { } place)
            {
                changed = repeats.Rewind(place);
            }
            else if (delivery.Place is null || repeats.IsNew(delivery.Place))
            {
                Machine.Threads = threads;
                changed = ApplyNew(delivery, cancellation) || !delivery.Body.IsEmpty;
            }
        }
        catch (UnknownVersionException refusal)
        {
            throw new ServiceException(
                $"{tools.Layout.Names.Binned} [{partition}] at offset {delivery.Offset}: {refusal.Message}");
        }
        catch (Exception failure) when (failure is not (OperationCanceledException or OutOfMemoryException))
        {
            // Stopping would not help, since every replica would fail on the same record, and all other monitors would stop too.
            Track(tools.Publisher.PublishAsync(LetterAbout(delivery, failure, Machine.NoteFailure())));
            changed = true;
        }

        next = delivery.Offset + 1;
        hasUnshownData |= changed;
        return changed;
    }

    public void Publish(MonitorOutput output)
    {
        metrics.Count(output);
        foreach (var message in output.Messages)
        {
            Track(tools.Publisher.PublishAsync(message));
        }
    }

    /// <summary>Updates the view and the gauges if there is news. With more data waiting, it does so only now and then.</summary>
    public void Show(bool isBehind)
    {
        if (hasNews && !(isBehind && lastShown is { } last && tools.Time.GetElapsedTime(last) < ShowAtMostEvery))
        {
            Show();
            hasNews = false;
            hasUnshownData = false;
            lastShown = tools.Time.GetTimestamp();
        }
    }

    /// <summary>The state or its change, which must be saved, and the outputs that the broker must have before that.</summary>
    public (SavedMonitor State, Task Outputs) Snapshot()
    {
        hasNews |= hasUnshownData;
        Show(isBehind: false);
        var outputs = Task.WhenAll(unacknowledged);
        unacknowledged.Clear();
        var (change, state) = chain.Next(Machine.Checkpoint());
        return (new(head with { Next = next, Seen = repeats.Seen, Change = change, Serial = saves++ }, state), outputs);
    }

    public void Dispose() => metrics.Dispose();

    private bool ApplyNew(Delivery delivery, CancellationToken cancellation)
    {
        var started = tools.Time.GetTimestamp();
        var outputs = transactions.Apply(delivery, cancellation).FindAll(output => output.Changed);
        var elapsed = tools.Time.GetElapsedTime(started);
        if (outputs.Sum(output => output.Results.Count(result => result.PValue is not null)) is > 0 and var tested)
        {
            tools.Metrics.Evaluation.Observe(elapsed.TotalSeconds / tested, tested);
            IsSlow = elapsed * Machine.Threads / tested > FairScheduler.SlowAbove;
        }

        outputs.ForEach(Publish);
        hasNews |= outputs.Count > 0;
        return outputs.Count > 0;
    }

    private void Show()
    {
        try
        {
            var status = Machine.Status();
            metrics.Show(status);
            Track(tools.Publisher.ShowAsync(status, Machine.Maps()));
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            // Its results and alerts still go out, and those of all other monitors must too.
            tools.Notices.Add($"Monitor {Name} cannot be shown on the page; please report this. {failure}");
        }
    }

    private DeadLetter LetterAbout(Delivery delivery, Exception failure, long discarded)
    {
        MessageOrigin origin = delivery.Place is { } place
            ? new(place.Topic, place.Partition, place.Offset)
            : new(tools.Layout.Names.Binned, partition, delivery.Offset);
        var aftermath = discarded > 0 ? $"has discarded the {discarded:N0} entries of its open windows" : "is as it was before";
        var text = $"The monitor failed on it, and {aftermath}; please report this. {failure}";
        return DeadLetters.About(origin, DeadLetters.Internal, text, Name);
    }

    private void Track(Task write)
    {
        unacknowledged.RemoveAll(earlier => earlier.IsCompletedSuccessfully);
        unacknowledged.Add(write);
    }
}
