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

    private readonly Dictionary<TopicPartition, InputPartition> _partitions = [];
    private readonly Queue<(Task Acknowledged, List<(InputPartition Partition, long Offset)> Offsets)> _uncommitted = [];
    private readonly List<Task> _writes = [];
    private readonly KafkaSettings _settings;
    private readonly GroupMember _member;
    private readonly MessageRouter _router;
    private readonly DeadLetters _deadLetters;
    private readonly BrokerProbe _probe;
    private readonly LossWatch _loss;
    private readonly UnreadLimit _unread;
    private readonly ServiceMetrics _metrics;
    private readonly TimeProvider _time;
    private long _lastReport;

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
        (_settings, _router, _deadLetters, _probe) = (settings, router, deadLetters, probe);
        (_loss, _unread, _metrics, _time) = (loss, unread, metrics, time);
        _member = new(clients, names.Group("ingest"), Take, Release);
        foreach (var topic in settings.InputTopics.Append(names.Batches))
        {
            metrics.Consumed.WithLabels(topic).Publish();
            metrics.Lost.WithLabels(topic).Publish();
        }

        _member.Consumer.Subscribe(settings.InputTopics.Append(names.Batches));
    }

    public string? Obstacle => _member.Obstacle;

    public void Step()
    {
        Throttle();
        if (_member.Poll() is { } message && _partitions.TryGetValue(message.TopicPartition, out var partition))
        {
            Read(partition, message);
        }

        if (_time.GetElapsedTime(_lastReport) >= ReportEvery)
        {
            _lastReport = _time.GetTimestamp();
            ReportProgress();
            NoteOffsets();
            StoreAcknowledged();
        }
    }

    public void Leave() => _member.Leave();

    public void Dispose() => _member.Dispose();

    private void Read(InputPartition partition, ConsumeResult<byte[]?, byte[]?> message)
    {
        if (partition.Next is { } expected)
        {
            _loss.Check(_member.Consumer, message, expected);
        }
        else if (partition.StartsAtOldest)
        {
            _loss.CheckFirst(partition.Id, message.Offset);
        }

        if (!message.IsPartitionEOF)
        {
            if (partition.Assembler.Add(message, out var torn) is { } record)
            {
                var now = _time.GetUtcNow();
                var arrival = record.Timestamp > DateTimeOffset.UnixEpoch && record.Timestamp < now ? record.Timestamp : now;
                _writes.Add(_router.RouteAsync(record, arrival));
                partition.Took(arrival);
            }
            else if (torn)
            {
                _writes.Add(_deadLetters.PublishAsync(DeadLetters.Torn(message)));
            }
        }

        partition.Next = message.NextOffset();
        _unread.Read(this, partition.Id, message.NextOffset());
    }

    // Pausing throws away what has been fetched ahead, so a short wait comes first. Polling goes on, which keeps the membership.
    private void Throttle()
    {
        var isFull = _router.IsFull
            && (_partitions.Values.All(partition => partition.IsPaused) || !SpinWait.SpinUntil(() => !_router.IsFull, 500));
        foreach (var partition in _partitions.Values.Where(partition => partition.IsPaused != isFull))
        {
            _member.Consumer.SetPaused(partition.Id, partition.IsPaused = isFull);
        }
    }

    private void ReportProgress()
    {
        if (_probe.Latest is not { } probe)
        {
            return;
        }

        var marks = new Dictionary<string, DateTimeOffset>();
        foreach (var partition in _partitions.Values)
        {
            if (partition.Advance(probe))
            {
                marks[InputPlace.Name(partition.Id.Topic, partition.Id.Partition)] = partition.Mark;
            }

            if (probe.Ends.TryGetValue(partition.Id, out var end) && partition.Next is { } next)
            {
                _metrics.SetLag(partition.Id, end - next);
            }
        }

        if (marks.Count > 0)
        {
            _writes.Add(_router.BroadcastAsync(new ProgressEntry(probe.Inputs, marks)));
        }
    }

    private void NoteOffsets()
    {
        if (_writes.Count > 0 || _uncommitted.Count == 0)
        {
            var started = _partitions.Values.Where(partition => partition.Resume is not null);
            _uncommitted.Enqueue((Task.WhenAll(_writes), [.. started.Select(partition => (partition, partition.Resume!.Value))]));
            _writes.Clear();
        }
    }

    private void StoreAcknowledged()
    {
        while (_uncommitted.TryPeek(out var oldest) && oldest.Acknowledged.IsCompletedSuccessfully)
        {
            // A partition that went and came back is another object, and has its own offsets.
            foreach (var (partition, offset) in _uncommitted.Dequeue().Offsets)
            {
                if (_partitions.GetValueOrDefault(partition.Id) == partition)
                {
                    _member.Store(new(partition.Id, offset));
                }
            }
        }
    }

    private List<TopicPartitionOffset> Take(List<TopicPartition> assigned)
    {
        var skipsHistory = _settings.Client.GetValueOrDefault("auto.offset.reset") == "latest";
        var committed = ReadCommitted(assigned);
        List<TopicPartitionOffset> starts = [];
        foreach (var id in assigned)
        {
            var offset = committed?.Find(place => place.TopicPartition == id)?.Offset;
            var isNew = offset == Offset.Unset;
            var startsAtEnd = isNew && skipsHistory && _settings.InputTopics.Contains(id.Topic);
            long? next = offset is { IsSpecial: false } known ? known.Value : null;
            _partitions[id] = new(id, next) { StartsAtOldest = isNew && !startsAtEnd };
            _unread.Read(this, id, 0);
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
                return _member.Consumer.Committed(partitions, BrokerPatience);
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
            Task.WaitAny([Task.WhenAll(_uncommitted.Select(step => step.Acknowledged))], BrokerPatience);
            StoreAcknowledged();
        }

        foreach (var id in partitions)
        {
            // The client would remember the pause if the partition came back.
            if (_partitions.Remove(id, out var partition) && partition.IsPaused)
            {
                _member.Consumer.SetPaused(id, false);
            }

            _unread.Left(this, id);
            _metrics.RemoveLag(id);
        }
    }
}
