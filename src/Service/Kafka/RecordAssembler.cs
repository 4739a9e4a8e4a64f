using System.Text;
using Confluent.Kafka;

namespace GofStream.Service.Kafka;

/// <summary>Turns the messages of one partition into records. Parts of several records may be mixed, and may repeat.</summary>
/// <param name="maxBytes">The most that is held of unfinished records; the oldest are given up beyond it.</param>
internal sealed class RecordAssembler(long maxBytes = 512L << 20)
{
    // A writer that died between two parts leaves a record that never ends. Both limits must pass, since a broker that was
    // down explains the time, and a busy neighbour the distance.
    private const int AbandonAfterMessages = 1000;
    private static readonly TimeSpan AbandonAfter = TimeSpan.FromMinutes(15);

    private readonly OrderedDictionary<string, Unfinished> unfinished = [];
    private long heldBytes;

    /// <summary>The offset from which a new reader must start so as to miss no part of a record still unfinished.</summary>
    public long? FirstUnfinishedOffset => unfinished.Count == 0 ? null : unfinished.GetAt(0).Value.FirstOffset;

    /// <summary>The record that this message completes, if any.</summary>
    /// <param name="message">The next message of the partition.</param>
    /// <param name="torn">Whether it was the last part of a record whose other parts are not all there.</param>
    public TopicRecord? Add(ConsumeResult<byte[]?, byte[]?> message, out bool torn)
    {
        torn = false;
        var time = TimeOf(message.Message.Timestamp);
        var value = message.Message.Value;
        DropAbandoned(message.Offset, time);
        if (RecordParts.Describe(message.Message.Headers) is var (id, index, count) && value is not null)
        {
            if (!unfinished.TryGetValue(id, out var record))
            {
                unfinished[id] = record = new(message.Offset, time);
            }

            if (record.Parts.TryAdd(index, value))
            {
                heldBytes += value.Length;
            }

            if (index < count - 1)
            {
                return null;
            }

            Remove(id);
            torn = record.Parts.Count != count || record.Parts.Keys[^1] != index;
            if (torn)
            {
                return null;
            }

            value = Join(record.Parts.Values);
        }

        var key = message.Message.Key is { } bytes ? Encoding.UTF8.GetString(bytes) : null;
        return new(message.Topic, message.Partition, message.Offset, time, key, value);
    }

    // Producers may write any 64-bit number as a timestamp, and -1 for none.
    private static DateTimeOffset TimeOf(Timestamp timestamp) => DateTimeOffset.FromUnixTimeMilliseconds(
        Math.Clamp(timestamp.UnixTimestampMs, 0, DateTimeOffset.MaxValue.ToUnixTimeMilliseconds()));

    private static byte[] Join(IList<byte[]> parts)
    {
        var whole = new byte[parts.Sum(part => part.Length)];
        var filled = 0;
        foreach (var part in parts)
        {
            part.CopyTo(whole, filled);
            filled += part.Length;
        }

        return whole;
    }

    private void DropAbandoned(long offset, DateTimeOffset time)
    {
        while (unfinished.Count > 0)
        {
            var (id, oldest) = unfinished.GetAt(0);
            var abandoned = offset - oldest.FirstOffset > AbandonAfterMessages && time - oldest.Started > AbandonAfter;
            if (!abandoned && heldBytes <= maxBytes)
            {
                return;
            }

            Remove(id);
        }
    }

    private void Remove(string id)
    {
        unfinished.Remove(id, out var record);
        heldBytes -= record!.Parts.Values.Sum(part => (long)part.Length);
    }

    private sealed record Unfinished(long FirstOffset, DateTimeOffset Started)
    {
        public SortedList<int, byte[]> Parts { get; } = [];
    }
}
