using System.Collections.Concurrent;
using System.Text.Json;
using Confluent.Kafka;
using GofStream.Contracts;
using GofStream.Ingest;
using GofStream.Service.Kafka;
using GofStream.Service.Metrics;
using GofStream.Service.Topics;
using Microsoft.Extensions.Logging;

namespace GofStream.Service.Log;

/// <summary>Publishes and counts the messages that could not be used.</summary>
internal sealed partial class DeadLetters(
    IRecordWriter writer, TopicLayout layout, ServiceMetrics metrics, TimeProvider time, ILogger<DeadLetters> logger)
{
    /// <summary>The replica that owns the monitor does not have it in its configuration.</summary>
    public const string UnknownMonitor = "unknown-monitor";

    /// <summary>The monitor failed on it.</summary>
    public const string Internal = "internal";

    // With base64's third on top, a letter still fits one message that any client can read.
    private const int MaxValueBytes = 256 << 10;
    private static readonly TimeSpan LogEvery = TimeSpan.FromSeconds(10);

    private readonly ConcurrentDictionary<string, DateTimeOffset> lastLogged = [];

    public bool IsFull => writer.IsFull;

    /// <summary>A letter about a message, without its content.</summary>
    public static DeadLetter About(MessageOrigin origin, string reason, string message, string? monitor = null) => new()
    {
        Id = $"{origin.Topic}/{origin.Partition}/{origin.Offset}/{reason}/{monitor}".TrimEnd('/'),
        Reason = reason,
        Message = message,
        Monitor = monitor,
        Origin = origin,
    };

    /// <summary>A letter that encloses the message.</summary>
    public static DeadLetter Enclosing(TopicRecord record, string reason, string message, string? monitor = null)
    {
        var value = record.Value ?? [];
        return About(new(record.Topic, record.Partition, record.Offset), reason, message, monitor) with
        {
            Key = record.Key?.Length > Limits.NameLength ? Names.Shorten(record.Key) : record.Key,
            Value = value.AsMemory(0, Math.Min(value.Length, MaxValueBytes)),
            Truncated = value.Length > MaxValueBytes ? true : null,
        };
    }

    /// <summary>A letter about the last part of a record whose other parts are not all there.</summary>
    public static DeadLetter Torn(ConsumeResult<byte[]?, byte[]?> last) => About(
        new(last.Topic, last.Partition, last.Offset),
        "incomplete",
        "The message was split into parts, and not all of them are on the broker. Send it again.");

    /// <summary>Completes when the broker has the letter.</summary>
    public Task PublishAsync(DeadLetter letter)
    {
        metrics.Rejected.WithLabels(letter.Reason).Inc();
        // A broken producer can send thousands a second. The topic has them all.
        var now = time.GetUtcNow();
        if (now - lastLogged.GetValueOrDefault(letter.Reason) > LogEvery)
        {
            lastLogged[letter.Reason] = now;
            LogRejected(letter.Origin.Topic, letter.Origin.Partition, letter.Origin.Offset, letter.Reason, letter.Message);
        }

        var target = layout.PartitionOf(layout.Names.DeadLetters, letter.Id);
        return writer.WriteAsync(target, letter.Id, JsonSerializer.SerializeToUtf8Bytes(letter, Messages.Json));
    }

    [LoggerMessage(LogLevel.Warning, "Dead letter from {Topic} [{Partition}] at offset {Offset} ({Reason}): {Message}")]
    private partial void LogRejected(string topic, int partition, long offset, string reason, string message);
}
