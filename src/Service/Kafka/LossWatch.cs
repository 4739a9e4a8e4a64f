using System.Collections.Concurrent;
using Confluent.Kafka;
using GofStream.Service.Health;
using GofStream.Service.Metrics;

namespace GofStream.Service.Kafka;

/// <summary>
/// Reports messages that the broker dropped before they were read. The client library would just go on with the oldest left.
/// </summary>
internal sealed class LossWatch(Notices notices, ServiceMetrics metrics)
{
    private readonly ConcurrentDictionary<TopicPartition, long> savedPositions = [];

    /// <summary>Notes how far the checkpoints cover a partition of the log; null when this replica gives the partition up.</summary>
    public void NoteSaved(TopicPartition partition, long? position)
    {
        if (position is { } next)
        {
            savedPositions[partition] = next;
        }
        else
        {
            savedPositions.TryRemove(partition, out _);
        }
    }

    /// <summary>One of the service's own partitions ends earlier than it did.</summary>
    public void Shrank(TopicPartition partition, long formerEnd, long end)
    {
        var uncovered = savedPositions.TryRemove(partition, out var saved) ? formerEnd - saved : 0;
        CountRewritten(partition, $"went back from offset {formerEnd} to {end}", uncovered);
    }

    /// <summary>An input partition has other messages than it had, from an offset on.</summary>
    public void Rewritten(TopicPartition partition, long offset, long unread) =>
        CountRewritten(partition, $"has new messages from offset {offset}, which are read", unread);

    /// <summary>Looks at a message or the end of a partition, given the offset that should have come next.</summary>
    public void Check(IConsumer<byte[]?, byte[]?> consumer, ConsumeResult<byte[]?, byte[]?> message, long expected)
    {
        if (message.Offset != expected)
        {
            // Every fetch brings the first offset that the broker still has.
            Check(message.TopicPartition, expected, message.Offset, consumer.GetWatermarkOffsets(message.TopicPartition).Low);
        }
    }

    /// <summary>
    /// Looks at the first offset read where the group has none. That is a new installation, or one that was down for so long that
    /// the broker forgot its offsets; only the operator knows which, so it is said but not counted.
    /// </summary>
    public void CheckFirst(TopicPartition partition, long found)
    {
        if (found > 0)
        {
            notices.Add(
                $"{partition.Topic} [{partition.Partition.Value}] is read from offset {found}, the oldest that the broker has. "
                + "It has no record that the service read the earlier messages.");
        }
    }

    /// <summary>A gap above the first offset kept is no loss: compaction and transaction markers leave such gaps.</summary>
    public void Check(TopicPartition partition, long expected, long found, long firstKept)
    {
        var name = $"{partition.Topic} [{partition.Partition.Value}]";
        if (found < expected)
        {
            notices.Add(
                $"{name} went back from offset {expected} to {found}: the topic was made again, or the broker lost data.");
        }
        else if (Math.Min(found, firstKept) - expected is > 0 and var lost)
        {
            metrics.Lost.WithLabels(partition.Topic).Inc(lost);
            notices.Add(
                $"{name} lost {lost} messages, offsets {expected} to {expected + lost - 1}: the broker dropped them before "
                + "they were read. Raise the topic's retention, or add replicas.");
        }
    }

    private void CountRewritten(TopicPartition partition, string sign, long lost)
    {
        var text = $"{partition.Topic} [{partition.Partition.Value}] {sign}: the topic was made again, or the broker lost data.";
        if (lost > 0)
        {
            metrics.Lost.WithLabels(partition.Topic).Inc(lost);
            text += $" {lost} of its former messages had not been dealt with, and are lost.";
        }

        notices.Add(text);
    }
}
