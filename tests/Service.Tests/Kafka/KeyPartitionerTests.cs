using Confluent.Kafka;
using GofStream.Service.Kafka;

namespace GofStream.Service.Tests.Kafka;

public sealed class KeyPartitionerTests
{
    [Fact]
    public async Task It_agrees_with_the_client_librarys_Java_compatible_partitioner()
    {
        using var broker = new EmbeddedBroker();
        broker.CreateTopic("keys", partitions: 13);
        var config = new ProducerConfig { BootstrapServers = broker.BootstrapServers, Partitioner = Partitioner.Murmur2 };
        using var producer = new ProducerBuilder<string, Null>(config).Build();
        var keys = Enumerable.Range(0, 200).Select(n => "ecal/µ-kalorimeter"[..(n % 18)] + n).Append("").ToList();

        var placed = await Task.WhenAll(keys.Select(key => producer.ProduceAsync("keys", new() { Key = key })));

        Assert.Equal(placed.Select(report => report.Partition.Value), keys.Select(key => KeyPartitioner.PartitionOf(key, 13)));
    }
}
