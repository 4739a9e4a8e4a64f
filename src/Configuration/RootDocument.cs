using System.ComponentModel;

namespace GofStream.Configuration;

/// <summary>The configuration file as it is written: one property for each section.</summary>
public sealed record RootDocument
{
    [Description("The broker and the topics.")]
    public KafkaDocument? Kafka { get; init; }

    [Description("What to watch.")]
    public IReadOnlyList<MonitorDocument>? Monitors { get; init; }

    [Description("When to raise alerts.")]
    public AlertsDocument? Alerts { get; init; }

    [Description("Who may change things through the HTTP API.")]
    public HttpDocument? Http { get; init; }

    [Description("Who hears of alerts: Alertmanagers, webhooks and RabbitMQ.")]
    public NotificationsDocument? Notifications { get; init; }
}
