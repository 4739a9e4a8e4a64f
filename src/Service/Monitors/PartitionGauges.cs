using Confluent.Kafka;
using GofStream.Service.Metrics;
using GofStream.Service.Topics;
using Prometheus;

namespace GofStream.Service.Monitors;

/// <summary>Shows how far the partitions of the binned topic have got, for as long as this replica owns them.</summary>
internal sealed class PartitionGauges(ServiceMetrics metrics, BrokerProbe probe, MonitorDelay delay)
{
    public void Reached(TopicPartition partition, long offset, DateTimeOffset? time)
    {
        if (probe.Latest?.Ends.TryGetValue(partition, out var end) == true)
        {
            metrics.SetLag(partition, end - offset);
        }

        if (time is { } reached)
        {
            metrics.Clock.WithLabels(ServiceMetrics.Label(partition.Partition)).Set(reached.ToUnixTimeMilliseconds() / 1000.0);
            delay.Set(partition.Partition, reached);
        }
    }

    public void Saved(TopicPartition partition) =>
        metrics.Checkpoint.WithLabels(ServiceMetrics.Label(partition.Partition)).SetToCurrentTimeUtc();

    public void Remove(TopicPartition partition)
    {
        metrics.RemoveLag(partition);
        metrics.Clock.RemoveLabelled(ServiceMetrics.Label(partition.Partition));
        metrics.Checkpoint.RemoveLabelled(ServiceMetrics.Label(partition.Partition));
        delay.Remove(partition.Partition);
    }
}
