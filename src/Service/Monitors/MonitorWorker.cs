using Confluent.Kafka;
using GofStream.Configuration;
using GofStream.Service.Checkpoints;
using GofStream.Service.Hosting;
using GofStream.Service.Kafka;
using Microsoft.Extensions.Logging;

namespace GofStream.Service.Monitors;

/// <summary>
/// Runs this replica's share of the binned topic. One consumer holds the membership and reads nothing; another reads each
/// partition from wherever its checkpoint says, once that is known. Tests run on other threads, so none can cost the membership.
/// </summary>
internal sealed partial class MonitorWorker : IGroupWorker
{
    private static readonly TimeSpan TendEvery = TimeSpan.FromMilliseconds(100);

    /// <summary>Long enough for a replica that has lost a partition to hear so from its group.</summary>
    private static readonly TimeSpan ReclaimAfter = TimeSpan.FromSeconds(5);

    private readonly Dictionary<TopicPartition, Share> shares = [];
    private readonly KafkaSettings settings;
    private readonly MonitorTools tools;
    private readonly Func<int, CheckpointStore> storeOf;
    private readonly PartitionGauges gauges;
    private readonly LossWatch loss;
    private readonly UnreadLimit unread;
    private readonly QueueLimits limits;
    private readonly Action<Error> report;
    private readonly ILogger logger;
    private readonly GroupMember member;
    private readonly IConsumer<byte[]?, byte[]?> reader;
    private long lastTended;
    private bool hasLeft;
    private volatile int recovering;

    public MonitorWorker(
        KafkaSettings settings,
        KafkaClients clients,
        IRecordWriter writer,
        MonitorTools tools,
        PartitionGauges gauges,
        LossWatch loss,
        UnreadLimit unread,
        QueueLimits limits,
        ILogger<MonitorWorker> logger)
    {
        this.settings = settings;
        this.tools = tools;
        this.gauges = gauges;
        this.loss = loss;
        this.unread = unread;
        this.logger = logger;
        this.limits = limits;
        report = clients.Report;
        storeOf = partition => new(partition, tools.Layout, writer, new KafkaPartitionReader(clients));
        reader = clients.Reader();
        member = new(clients, tools.Layout.Names.Group("monitors"), Take, Release);
        member.Consumer.Subscribe(tools.Layout.Names.Binned);
        tools.Metrics.Lost.WithLabels(tools.Layout.Names.Binned).Publish();
    }

    public string? Obstacle =>
        member.Obstacle ?? (recovering is > 0 and var count ? $"Monitors of {count} partitions are being recovered." : null);

    public void Step()
    {
        if (reader.Poll(report) is { } message
            && shares.GetValueOrDefault(message.TopicPartition) is { Running: { } running } share)
        {
            loss.Check(reader, message, running.Log.Expected);
            running.Read(message);
            unread.Read(this, share.Id, message.NextOffset());
            Regulate(share, running);
        }

        if (tools.Time.GetElapsedTime(lastTended) >= TendEvery)
        {
            lastTended = tools.Time.GetTimestamp();
            while (member.Poll(TimeSpan.Zero) is { } unwanted)
            {
                member.Consumer.SetPaused(unwanted.TopicPartition, true);
            }

            foreach (var each in shares.Values)
            {
                Tend(each);
            }

            recovering = shares.Values.Count(each => each.Running is null);
            tools.Metrics.QueuedBytes.Set(shares.Values.Sum(each => each.Running?.QueuedBytes ?? 0));
        }
    }

    // The positions stay noted: a log that was deleted interrupts the worker before it is seen to be shorter.
    public void Leave()
    {
        hasLeft = true;
        member.Leave();
    }

    public void Dispose()
    {
        Release([.. shares.Keys], inOrder: false);
        member.Dispose();
        reader.Dispose();
    }

    private void Tend(Share share)
    {
        if (share.Running is { } running)
        {
            var (offset, time, saved) = running.Tend();
            gauges.Reached(share.Id, offset, time);
            NoteSaved(share, saved);
            Regulate(share, running);
        }
        else if (share.Recovery.Exception?.InnerException is FencedException)
        {
            Reclaim(share);
        }
        else if (share.Recovery.IsCompleted)
        {
            share.Running = share.Recovery.GetAwaiter().GetResult();
            reader.IncrementalAssign([new TopicPartitionOffset(share.Id, share.Running.Log.Expected)]);
            loss.NoteSaved(share.Id, share.Running.Log.Expected);
            LogRunning(share.Id.Partition, share.Running.Log.Expected);
        }
    }

    private void Regulate(Share share, OwnedPartition running)
    {
        var limit = limits.ForMonitors / shares.Count;
        if (running.Log.IsFenced)
        {
            Reclaim(share);
        }
        else if (share.IsPaused ? running.QueuedBytes < limit / 2 : running.QueuedBytes > limit)
        {
            reader.SetPaused(share.Id, share.IsPaused = !share.IsPaused);
        }
    }

    // Usually the group has moved the partition and this replica is about to hear it. If not, the other claim was the stale one.
    private void Reclaim(Share share)
    {
        LogFenced(share.Id.Partition);
        Drop(share);
        Recover(share, ReclaimAfter);
    }

    private void Recover(Share share, TimeSpan delay)
    {
        var cancellation = (share.Cancellation = new()).Token;
        unread.Read(this, share.Id, 0);
        share.Recovery = Task.Run(async () =>
        {
            await Task.Delay(delay, cancellation);
            var partition = share.Id.Partition.Value;
            return await OwnedPartition.RecoverAsync(
                partition, storeOf(partition), tools, settings.CheckpointEvery, cancellation);
        });
    }

    // The group's offsets are for other people's lag monitors. Recovery goes by the checkpoint alone.
    private void NoteSaved(Share share, LogPosition? saved)
    {
        if (saved is not null)
        {
            gauges.Saved(share.Id);
            loss.NoteSaved(share.Id, saved.Next);
            member.Store(new(share.Id, saved.Resume));
        }
    }

    private List<TopicPartitionOffset> Take(List<TopicPartition> assigned)
    {
        foreach (var id in assigned.Where(id => id.Partition < tools.Layout.LogPartitions))
        {
            Recover(shares[id] = new(id), TimeSpan.Zero);
        }

        recovering = shares.Values.Count(share => share.Running is null);
        return [.. assigned.Select(id => new TopicPartitionOffset(id, Offset.End))];
    }

    private void Release(List<TopicPartition> partitions, bool inOrder)
    {
        var shares = partitions.Select(this.shares.GetValueOrDefault).OfType<Share>().ToList();
        var handovers = shares.Select(share => (Share: share, Saving: inOrder ? share.Running?.HandOverAsync() : null)).ToList();
        foreach (var (share, saving) in handovers)
        {
            var saved = saving?.GetAwaiter().GetResult();
            NoteSaved(share, saved);
            this.shares.Remove(share.Id);
            if (!hasLeft)
            {
                loss.NoteSaved(share.Id, null);
            }

            Drop(share);
            LogReleased(
                share.Id.Partition, saved is null ? "without a new checkpoint" : $"with a checkpoint at offset {saved.Next}");
        }
    }

    private void Drop(Share share)
    {
        share.Cancellation.Cancel();
        // Its metrics must be gone before a new recovery of the same partition makes them again.
        Task.WaitAny(share.Recovery);
        if (share.Recovery.IsCompletedSuccessfully)
        {
            share.Recovery.Result.Dispose();
        }

        if (share.Running is not null)
        {
            reader.SetPaused(share.Id, false);
            reader.IncrementalUnassign([share.Id]);
        }

        share.Running = null;
        share.IsPaused = false;
        unread.Left(this, share.Id);
        gauges.Remove(share.Id);
    }

    [LoggerMessage(LogLevel.Debug, "Running the monitors of partition {Partition} from offset {Offset}")]
    private partial void LogRunning(int partition, long offset);

    [LoggerMessage(LogLevel.Debug, "Gave up the monitors of partition {Partition} {How}")]
    private partial void LogReleased(int partition, string how);

    [LoggerMessage(LogLevel.Warning, "Another replica has claimed partition {Partition}; its monitors have stopped here")]
    private partial void LogFenced(int partition);

    private sealed class Share(TopicPartition id)
    {
        public TopicPartition Id => id;

        public CancellationTokenSource Cancellation { get; set; } = null!;

        public Task<OwnedPartition> Recovery { get; set; } = null!;

        public OwnedPartition? Running { get; set; }

        public bool IsPaused { get; set; }
    }
}
