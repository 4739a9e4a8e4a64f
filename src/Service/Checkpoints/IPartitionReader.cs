using Confluent.Kafka;
using GofStream.Service.Kafka;

namespace GofStream.Service.Checkpoints;

internal interface IPartitionReader
{
    /// <summary>
    /// All messages of a partition, up to an end that the broker reported and that lies beyond an offset. Blocks.
    /// </summary>
    IEnumerable<ConsumeResult<byte[]?, byte[]?>> ReadPast(TopicPartition partition, long offset, CancellationToken cancellation);
}

internal sealed class KafkaPartitionReader(KafkaClients clients) : IPartitionReader
{
    public IEnumerable<ConsumeResult<byte[]?, byte[]?>> ReadPast(
        TopicPartition partition, long offset, CancellationToken cancellation)
    {
        using var reader = clients.Reader();
        reader.Assign(new TopicPartitionOffset(partition, Offset.Beginning));
        while (true)
        {
            cancellation.ThrowIfCancellationRequested();
            switch (reader.Poll(clients.Report))
            {
                case { IsPartitionEOF: false } message:
                    yield return message;
                    break;
                case { } end when end.Offset > offset:
                    yield break;
            }
        }
    }
}
