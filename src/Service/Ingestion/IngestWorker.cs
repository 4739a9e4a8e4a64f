using Confluent.Kafka;
using GofStream.Configuration;
using GofStream.Service.Hosting;
using GofStream.Service.Kafka;
using GofStream.Service.Log;
using GofStream.Service.Metrics;
using GofStream.Service.Topics;

namespace GofStream.Service.Ingestion;

/// <summary>
/// Reads this replica's share of the input topics into the monitors' logs. It keeps no state but its group's offsets, and those
/// pass a message only when the broker has acknowledged all that was made from it.
/// </summary>
internal sealed class IngestWorker : IGroupWorker
{
    private static readonly TimeSpan ReportEvery = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan BrokerPatience = TimeSpan.FromSeconds(5);

    private readonly Dictionary<TopicPartition, InputPartition> partitions = [];
    private readonly Queue<(Task Acknowledged, List<(InputPartition Partition, long Offset)> Offsets)> uncommitted = [];
    private readonly List<Task> writes = [];

    /// <summary>These outlast an assignment, since the group takes a deleted topic's partitions away and later gives them back.</summary>
    private readonly Dictionary<TopicPartition, InputHistory> histories = [];
    private readonly ProgressPace pace = new();
    private readonly KafkaSettings settings;
    private readonly GroupMember member;
    private readonly MessageRouter router;
    private readonly DeadLetters deadLetters;
    private readonly BrokerProbe probe;
    private readonly LossWatch loss;
    private readonly UnreadLimit unread;
    private readonly ServiceMetrics metrics;
    private readonly TimeProvider time;
    private long lastReport;

    public IngestWorker(
        KafkaSettings settings,
        KafkaClients clients,
        TopicNames names,
        MessageRouter router,
        DeadLetters deadLetters,
        BrokerProbe probe,
        LossWatch loss,
        UnreadLimit unread,
        ServiceMetrics metrics,
        TimeProvider time)
    {
        this.settings = settings;
        this.router = router;
        this.deadLetters = deadLetters;
        this.probe = probe;
        this.loss = loss;
        this.unread = unread;
        this.metrics = metrics;
        this.time = time;
        member = new(clients, names.Group("ingest"), Take, Release);
        foreach (var topic in settings.InputTopics.Append(names.Batches))
        {
            metrics.Consumed.WithLabels(topic).Publish();
            metrics.Lost.WithLabels(topic).Publish();
        }

        member.Consumer.Subscribe(settings.InputTopics.Append(names.Batches));
    }

    public string? Obstacle => member.Obstacle;

    /// <summary>Whether it must wait for the broker before it reads on.</summary>
    public bool IsBackedUp => router.IsFull;

    public void Step()
    {
        Throttle();
        if (member.Poll() is { } message && partitions.TryGetValue(message.TopicPartition, out var partition))
        {
            Read(partition, message);
        }

        if (time.GetElapsedTime(lastReport) >= ReportEvery)
        {
            lastReport = time.GetTimestamp();
            CheckOldestMessages();
            ReportProgress();
            NoteOffsets();
            StoreAcknowledged();
        }
    }

    public void Leave() => member.Leave();

    public void Dispose() => member.Dispose();

    private void Read(InputPartition partition, ConsumeResult<byte[]?, byte[]?> message)
    {
        if (partition.Next is { } expected)
        {
            loss.Check(member.Consumer, message, expected);
        }
        else if (partition.StartsAtOldest)
        {
            loss.CheckFirst(partition.Id, message.Offset);
        }

        if (!message.IsPartitionEOF)
        {
            Route(partition, message);
        }

        partition.Next = message.NextOffset();
        histories[partition.Id].NoteReached(message.NextOffset());
        unread.Read(this, partition.Id, message.NextOffset());
    }

    private void Route(InputPartition partition, ConsumeResult<byte[]?, byte[]?> message)
    {
        var now = time.GetUtcNow();
        pace.NoteActivity(now);
        var history = histories[partition.Id];
        var novelty = history.Take(message, now);
        if (novelty == Novelty.Rewritten)
        {
            loss.Rewritten(partition.Id, message.Offset, history.Lost);
            partition.StartOver();
        }

        if (novelty == Novelty.Rewritten || message.Offset == 0)
        {
            var place = new InputPlace(message.Topic, message.Partition, message.Offset, 0, message.Message.Timestamp.UnixTimestampMs);
            writes.Add(router.BroadcastAsync(new RewindEntry(place, InputHistory.FingerprintOf(message))));
        }

        var record = partition.Assembler.Add(message, out var torn);
        if (novelty == Novelty.AlreadyTaken)
        {
            return;
        }

        if (record is not null)
        {
            var arrival = record.Timestamp > DateTimeOffset.UnixEpoch && record.Timestamp < now ? record.Timestamp : now;
            writes.Add(router.RouteAsync(record, arrival));
            partition.Took(arrival);
        }
        else if (torn)
        {
            writes.Add(deadLetters.PublishAsync(DeadLetters.Torn(message)));
        }
    }

    private void CheckOldestMessages()
    {
        if (probe.Starts is not var (asOf, starts))
        {
            return;
        }

        foreach (var partition in partitions.Values.Where(partition => partition.Next is not null && starts.ContainsKey(partition.Id)))
        {
            if (histories[partition.Id].IsContradictedBy(starts[partition.Id], asOf))
            {
                partition.StartOver();
                partition.Next = starts[partition.Id].Offset;
                member.Consumer.Seek(new(partition.Id, partition.Next.Value));
            }
        }
    }

    // Pausing throws away what has been fetched ahead, so a short wait comes first. Polling goes on, which keeps the membership.
    private void Throttle()
    {
        var isFull = IsBackedUp
            && (partitions.Values.All(partition => partition.IsPaused) || !SpinWait.SpinUntil(() => !IsBackedUp, 500));
        foreach (var partition in partitions.Values.Where(partition => partition.IsPaused != isFull))
        {
            member.Consumer.SetPaused(partition.Id, partition.IsPaused = isFull);
        }
    }

    private void ReportProgress()
    {
        if (this.probe.Latest is not { } probe)
        {
            return;
        }

        var hasMoved = false;
        foreach (var partition in partitions.Values)
        {
            hasMoved |= partition.Advance(probe);
            if (probe.Ends.TryGetValue(partition.Id, out var end) && partition.Next is { } next)
            {
                histories[partition.Id].NoteEnd(end, probe.Time);
                metrics.SetLag(partition.Id, end - next);
            }
        }

        var inputEnds = probe.Ends.Where(end => probe.Inputs.ContainsKey(end.Key.Topic)).Sum(end => end.Value);
        if (hasMoved && pace.TakeTurn(time.GetUtcNow(), inputEnds))
        {
            var marks = partitions.Values.Where(partition => partition.Mark != default)
                .ToDictionary(partition => InputPlace.Name(partition.Id.Topic, partition.Id.Partition), partition => partition.Mark);
            writes.Add(router.BroadcastAsync(new ProgressEntry(probe.Inputs, marks)));
        }
    }

    private void NoteOffsets()
    {
        if (writes.Count > 0 || uncommitted.Count == 0)
        {
            var started = partitions.Values.Where(partition => partition.Resume is not null);
            uncommitted.Enqueue((Task.WhenAll(writes), [.. started.Select(partition => (partition, partition.Resume!.Value))]));
            writes.Clear();
        }
    }

    private void StoreAcknowledged()
    {
        while (uncommitted.TryPeek(out var oldest) && oldest.Acknowledged.IsCompletedSuccessfully)
        {
            // A partition that went and came back is another object, and has its own offsets.
            foreach (var (partition, offset) in uncommitted.Dequeue().Offsets)
            {
                if (partitions.GetValueOrDefault(partition.Id) == partition)
                {
                    member.Store(new(partition.Id, offset));
                }
            }
        }
    }

    private List<TopicPartitionOffset> Take(List<TopicPartition> assigned)
    {
        var skipsHistory = settings.Client.GetValueOrDefault("auto.offset.reset") == "latest";
        var committed = ReadCommitted(assigned);
        List<TopicPartitionOffset> starts = [];
        foreach (var id in assigned)
        {
            var offset = committed?.Find(place => place.TopicPartition == id)?.Offset;
            var isNew = offset == Offset.Unset;
            var startsAtEnd = isNew && skipsHistory && settings.InputTopics.Contains(id.Topic) && !histories.ContainsKey(id);
            long? next = offset is { IsSpecial: false } known ? known.Value : null;
            partitions[id] = new(id, next) { StartsAtOldest = isNew && !startsAtEnd };
            histories.TryAdd(id, new());
            histories[id].NoteReached(next ?? 0);
            pace.NoteActivity(time.GetUtcNow());
            unread.Read(this, id, 0);
            starts.Add(new(id, startsAtEnd ? Offset.End : offset ?? Offset.Unset));
        }

        return starts;
    }

    // Without them a loss before the first message would go unnoticed, so it is worth several tries.
    private List<TopicPartitionOffset>? ReadCommitted(List<TopicPartition> partitions)
    {
        for (var attempt = 0; attempt < 4 && partitions.Count > 0; attempt++)
        {
            try
            {
                return member.Consumer.Committed(partitions, BrokerPatience);
            }
            catch (KafkaException)
            {
                // The client logs why. After the last try it looks the offsets up itself, when it can.
            }
        }

        return null;
    }

    private void Release(List<TopicPartition> partitions, bool inOrder)
    {
        if (inOrder)
        {
            NoteOffsets();
            Task.WaitAny([Task.WhenAll(uncommitted.Select(step => step.Acknowledged))], BrokerPatience);
            StoreAcknowledged();
        }

        foreach (var id in partitions)
        {
            // The client would remember the pause if the partition came back.
            if (this.partitions.Remove(id, out var partition) && partition.IsPaused)
            {
                member.Consumer.SetPaused(id, false);
            }

            unread.Left(this, id);
            metrics.RemoveLag(id);
        }
    }
}
