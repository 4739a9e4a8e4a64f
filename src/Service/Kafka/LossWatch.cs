using Confluent.Kafka;
using GofStream.Service.Health;
using GofStream.Service.Metrics;

namespace GofStream.Service.Kafka;

/// <summary>
/// Reports messages that retention took before they were read. The client library would just go on with the oldest left.
/// </summary>
internal sealed class LossWatch(Notices notices, ServiceMetrics metrics)
{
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
}
