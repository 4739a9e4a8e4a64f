using System.Text;
using Confluent.Kafka;
using GofStream.Service.Checkpoints;
using GofStream.Service.Kafka;
using GofStream.Service.Topics;

namespace GofStream.Service.Tests.Harness;

/// <summary>
/// The habits of Apache Kafka that the in-memory cluster lacks, at their worst: the state topic is compacted after every message,
/// tombstones go at once, offsets have gaps, and a message holds little.
/// </summary>
internal sealed class CompactingBroker : IRecordWriter, IPartitionReader
{
    public const int PartSize = 1000;

    private readonly Dictionary<TopicPartition, List<ConsumeResult<byte[]?, byte[]?>>> partitions = [];
    private long nextOffset;

    public static TopicLayout Layout { get; } = LayoutOf(partitions: 1);

    public static TopicPartition State { get; } = new(Layout.Names.State, 0);

    public static TopicPartition Log { get; } = new(Layout.Names.Binned, 0);

    public bool IsFull => false;

    /// <summary>
    /// Runs on the writer's thread before each message is stored. It may block, or throw as if the writer had died.
    /// </summary>
    public Action<string, string?>? BeforeStoring { get; set; }

    /// <summary>Gives the task that stands for the acknowledgement of a topic's records.</summary>
    public Func<string, Task> Acknowledgement { get; set; } = _ => Task.CompletedTask;

    public static TopicLayout LayoutOf(int partitions) =>
        new(new("t"), TopicPlan.All(new("t")).ToDictionary(plan => plan.Name, _ => partitions));

    public static string? KeyOf(ConsumeResult<byte[]?, byte[]?> message) =>
        message.Message.Key is { } key ? Encoding.UTF8.GetString(key) : null;

    public Task<long> WriteAsync(TopicPartition target, string? key, byte[]? value, int slot = 0)
    {
        var offset = RecordParts.Split(key, value, PartSize, slot).Select(message => Store(target, message)).ToList()[^1];
        return Acknowledgement(target.Topic).ContinueWith(_ => offset, TaskScheduler.Default);
    }

    public IEnumerable<ConsumeResult<byte[]?, byte[]?>> ReadPast(
        TopicPartition partition, long offset, CancellationToken cancellation) =>
        Read(partition);

    public List<ConsumeResult<byte[]?, byte[]?>> Read(TopicPartition partition)
    {
        lock (partitions)
        {
            return [.. partitions.GetValueOrDefault(partition, [])];
        }
    }

    public List<TopicRecord> Records(string topic)
    {
        var assembler = new RecordAssembler();
        return [.. Read(new(topic, 0)).Select(message => assembler.Add(message, out _)).OfType<TopicRecord>()];
    }

    /// <summary>Puts back a message that another broker held, at the offset that it had there.</summary>
    public void Load(ConsumeResult<byte[]?, byte[]?> message)
    {
        lock (partitions)
        {
            partitions.TryAdd(message.TopicPartition, []);
            partitions[message.TopicPartition].Add(message);
            nextOffset = Math.Max(nextOffset, message.Offset);
        }
    }

    private long Store(TopicPartition target, Message<byte[]?, byte[]?> message)
    {
        var stored = new ConsumeResult<byte[]?, byte[]?> { Message = message };
        BeforeStoring?.Invoke(target.Topic, KeyOf(stored));
        lock (partitions)
        {
            partitions.TryAdd(target, []);
            stored.TopicPartitionOffset = new(target, nextOffset += 2);
            var isCompacted = target.Topic == Layout.Names.State;
            partitions[target].RemoveAll(earlier => isCompacted && KeyOf(earlier) == KeyOf(stored));
            if (!isCompacted || message.Value is not null)
            {
                partitions[target].Add(stored);
            }

            return stored.Offset;
        }
    }
}
