using System.Text.Json;
using GofStream.Contracts;
using GofStream.Monitor;
using GofStream.Service.Board;
using GofStream.Service.Kafka;
using GofStream.Service.Log;
using GofStream.Service.Topics;
using Microsoft.Extensions.Logging;

namespace GofStream.Service.Monitors;

/// <summary>Puts what monitors say on the topics, keyed by monitor. Each task completes when the broker has the record.</summary>
internal sealed partial class OutputPublisher(
    IRecordWriter writer, TopicLayout layout, DeadLetters deadLetters, ILogger<OutputPublisher> logger)
{
    public bool IsFull => writer.IsFull;

    public Task PublishAsync(object message)
    {
        switch (message)
        {
            case Result result:
                return WriteJsonAsync(layout.Names.Results, result.Monitor, result);
            case Alert alert:
                LogAlert(alert.Monitor, alert.Kind, alert.State, alert.Summary);
                return WriteJsonAsync(layout.Names.Alerts, alert.Monitor, alert);
            case AuditRecord audit:
                return WriteJsonAsync(layout.Names.Audit, audit.Monitor, audit);
            case DeadLetter letter:
                return deadLetters.PublishAsync(letter);
            case SetAside { IsRepeat: true }:
                return Task.CompletedTask;
            case SetAside { Origin: var (topic, partition, offset) } batch:
                var about = DeadLetters.About(new(topic, partition, offset), batch.Reason, batch.Message, batch.Monitor);
                return deadLetters.PublishAsync(about with { Entries = batch.Entries });
            default:
                throw new ArgumentOutOfRangeException(nameof(message), message, "No topic takes it.");
        }
    }

    public Task ShowAsync(MonitorStatus status, WindowMaps? maps) =>
        WriteAsync(layout.Names.Views, status.Name, ViewCodec.Encode(status, maps));

    public Task HideAsync(string monitor) => WriteAsync(layout.Names.Views, monitor, null);

    private Task<long> WriteJsonAsync<T>(string topic, string monitor, T message) =>
        WriteAsync(topic, monitor, JsonSerializer.SerializeToUtf8Bytes(message, Messages.Json));

    private Task<long> WriteAsync(string topic, string monitor, byte[]? value) =>
        writer.WriteAsync(layout.PartitionOf(topic, monitor), monitor, value);

    [LoggerMessage(LogLevel.Information, "{Monitor}: {Kind} alert {State}: {Summary}")]
    private partial void LogAlert(string monitor, AlertKind kind, AlertState state, string summary);
}
