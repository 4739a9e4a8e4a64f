using Confluent.Kafka;
using GofStream.Service.Kafka;

namespace GofStream.Service.Notifications;

/// <summary>
/// Carries records to one receiver, in a consumer group of its own. The group's offset passes a record only once the receiver
/// has taken it, so the topic is the outbox: it outlasts restarts, and one receiver's backlog is nothing to the others.
/// </summary>
internal sealed class TopicRelay(KafkaClients clients, string group, Attempts attempts, TimeProvider time)
{
    private static readonly TimeSpan BrokerPatience = TimeSpan.FromSeconds(5);

    // A receiver that is new to the configuration should not be sent a week of old alerts.
    private readonly DateTimeOffset newReceiversStart = time.GetUtcNow() - TimeSpan.FromMinutes(10);
    private readonly Dictionary<TopicPartition, Lane> lanes = [];

    /// <summary>Runs until cancelled.</summary>
    /// <param name="topics">What to read.</param>
    /// <param name="deliveryOf">How a record is delivered; null where it is not for this receiver.</param>
    /// <param name="stop">Ends it.</param>
    public Task RunAsync(string[] topics, Func<TopicRecord, Func<CancellationToken, Task>?> deliveryOf, CancellationToken stop) =>
        Polling.OnOwnThread(() =>
        {
            while (!stop.IsCancellationRequested)
            {
                try
                {
                    Consume(topics, deliveryOf, stop);
                }
                catch (KafkaException failure)
                {
                    // A new consumer goes on from the committed offsets. Monitoring must not stop for this one.
                    Fail(failure.Error, stop);
                }
            }
        });

    private static bool HasNoOffset(IConsumer<byte[]?, byte[]?> consumer, TopicPartition partition)
    {
        try
        {
            return consumer.Committed([partition], BrokerPatience)[0].Offset == Offset.Unset;
        }
        catch (KafkaException)
        {
            // Better an old alert than a lost one.
            return false;
        }
    }

    private void Consume(string[] topics, Func<TopicRecord, Func<CancellationToken, Task>?> deliveryOf, CancellationToken stop)
    {
        using var consumer = clients.Consumer(group, reportEnds: true)
            .SetPartitionsAssignedHandler((_, assigned) => assigned.ForEach(partition => lanes.Remove(partition)))
            .Build();
        consumer.Subscribe(topics);
        try
        {
            while (!stop.IsCancellationRequested)
            {
                if (consumer.Poll(error => Fail(error, stop)) is { } message)
                {
                    Relay(consumer, message, deliveryOf, stop);
                }
            }
        }
        finally
        {
            consumer.Close();
        }
    }

    // To the receiver, a group that the broker refuses is an outage like any other.
    private void Fail(Error error, CancellationToken stop) =>
        attempts.FailAsync($"consumer group {group}: {error.Code}", stop).GetAwaiter().GetResult();

    private void Relay(
        IConsumer<byte[]?, byte[]?> consumer,
        ConsumeResult<byte[]?, byte[]?> message,
        Func<TopicRecord, Func<CancellationToken, Task>?> deliveryOf,
        CancellationToken stop)
    {
        var partition = message.TopicPartition;
        if (!lanes.TryGetValue(partition, out var lane))
        {
            lanes[partition] = lane = new Lane { SkipsHistory = HasNoOffset(consumer, partition) };
        }

        var before = new TopicPartitionOffset(partition, lane.Assembler.FirstUnfinishedOffset ?? message.Offset);
        var record = message.IsPartitionEOF ? null : lane.Assembler.Add(message, out _);
        if (record is not null && !(lane.SkipsHistory && record.Timestamp < newReceiversStart) && deliveryOf(record) is { } deliver)
        {
            // From here on the receiver is not new, even if it never answers before the next restart.
            consumer.StoreOffset(before);
            if (!attempts.TryAsync(deliver, stop).GetAwaiter().GetResult())
            {
                // Reading it again, not holding it, keeps the consumer polling and lets the group move the partition.
                lane.Assembler = new();
                consumer.Seek(before);
                return;
            }
        }

        consumer.StoreOffset(new TopicPartitionOffset(partition, lane.Assembler.FirstUnfinishedOffset ?? message.NextOffset()));
    }

    private sealed class Lane
    {
        public required bool SkipsHistory { get; init; }

        public RecordAssembler Assembler { get; set; } = new();
    }
}
