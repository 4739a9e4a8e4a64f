using Confluent.Kafka;

namespace GofStream.Service.Kafka;

/// <summary>Writes records of any size. Those for one partition are stored in the order of the calls.</summary>
internal interface IRecordWriter
{
    /// <summary>Whether so much awaits the broker that callers should stop taking on work.</summary>
    bool IsFull { get; }

    /// <summary>Queues a record at once. The task gives its offset when the broker has acknowledged it.</summary>
    /// <param name="target">Where it goes.</param>
    /// <param name="key">Its key.</param>
    /// <param name="value">Its content, or null for a tombstone.</param>
    /// <param name="slot">See <see cref="RecordParts.Split"/>.</param>
    Task<long> WriteAsync(TopicPartition target, string? key, byte[]? value, int slot = 0);
}
