namespace GofStream.Service.Kafka;

/// <summary>A whole record, which may have been several Kafka messages. Its offset is that of the last.</summary>
/// <param name="Value">Null for a tombstone.</param>
internal sealed record TopicRecord(
    string Topic, int Partition, long Offset, DateTimeOffset Timestamp, string? Key, byte[]? Value);
