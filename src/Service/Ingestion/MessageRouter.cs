using GofStream.Ingest;
using GofStream.Monitor;
using GofStream.Service.Kafka;
using GofStream.Service.Log;
using GofStream.Service.Metrics;
using GofStream.Service.Topics;
using Microsoft.Extensions.DependencyInjection;

namespace GofStream.Service.Ingestion;

/// <summary>Turns an input message into entries of the monitors' logs, or into a dead letter.</summary>
internal sealed class MessageRouter(
    MessageBinner binner,
    [FromKeyedServices(KafkaFeature.IngestWriter)] IRecordWriter writer,
    TopicLayout layout,
    DeadLetters deadLetters,
    ServiceMetrics metrics)
{
    public bool IsFull => writer.IsFull || deadLetters.IsFull;

    /// <summary>Queues all that follows from a message. The task completes when the broker has it.</summary>
    public Task RouteAsync(TopicRecord message, DateTimeOffset arrival)
    {
        metrics.Consumed.WithLabels(message.Topic).Inc();
        var hasTimestamp = message.Timestamp > DateTimeOffset.UnixEpoch;
        var key = message.Key is "" ? null : message.Key;
        var ingested = binner.Bin(message.Value ?? [], key, hasTimestamp ? message.Timestamp : arrival, message.Topic);
        var place = new InputPlace(
            message.Topic, message.Partition, message.Offset, 0, message.Timestamp.ToUnixTimeMilliseconds());
        var origin = new Origin(message.Topic, message.Partition, message.Offset);
        List<Task> writes = [];
        foreach (var (index, boundary) in ingested.Boundaries.Index())
        {
            var run = new RunRecord(boundary, arrival) { Topic = message.Topic, WaitsForItsTime = true };
            writes.Add(BroadcastAsync(new RunEntry(place with { Index = index - 1 }), LogCodec.Encode(run)));
        }

        foreach (var (index, batch) in ingested.Batches.GroupBy(batch => batch.Monitor).SelectMany(batches => batches.Index()))
        {
            var entry = new BatchEntry(batch.Monitor, batch.Definition, place with { Index = index });
            var frame = Frame.Write<LogEntry>(entry, LogCodec.Encode(new DataRecord(batch, origin, arrival)));
            writes.Add(writer.WriteAsync(layout.PartitionOf(layout.Names.Binned, batch.Monitor), batch.Monitor, frame));
        }

        foreach (var rejection in ingested.Rejections)
        {
            writes.Add(
                deadLetters.PublishAsync(DeadLetters.Enclosing(message, rejection.Reason, rejection.Message, rejection.Monitor)));
        }

        if (ingested.PassedOver is { } reason)
        {
            metrics.PassedOver.WithLabels(reason).Inc();
        }

        return Task.WhenAll(writes);
    }

    public Task BroadcastAsync(LogEntry entry, byte[]? body = null)
    {
        var frame = Frame.Write(entry, body);
        return Task.WhenAll(
            layout.PartitionsOf(layout.Names.Binned).Select(partition => writer.WriteAsync(partition, null, frame)).ToList());
    }
}
