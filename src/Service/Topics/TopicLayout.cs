using Confluent.Kafka;
using GofStream.Service.Kafka;

namespace GofStream.Service.Topics;

/// <summary>The service's topics as they are on the broker, and so where each record belongs.</summary>
/// <param name="partitionCounts">By topic. For the binned topic, the partitions in use.</param>
internal sealed class TopicLayout(TopicNames names, IReadOnlyDictionary<string, int> partitionCounts)
{
    public TopicNames Names => names;

    public int LogPartitions => partitionCounts[names.Binned];

    public IEnumerable<TopicPartition> PartitionsOf(string topic) =>
        Enumerable.Range(0, partitionCounts[topic]).Select(partition => new TopicPartition(topic, partition));

    public TopicPartition PartitionOf(string topic, string key) =>
        new(topic, KeyPartitioner.PartitionOf(key, partitionCounts[topic]));

    /// <summary>Where the checkpoints of a partition of the binned topic are kept.</summary>
    public TopicPartition StatePartitionOf(int logPartition) => new(names.State, logPartition % partitionCounts[names.State]);
}
