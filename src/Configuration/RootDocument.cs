using System.ComponentModel;

namespace GofStream.Configuration;

/// <summary>The configuration file as it is written: one property for each section.</summary>
public sealed record RootDocument
{
    [Description("Who hears of alerts: Alertmanagers, webhooks and RabbitMQ.")]
    public NotificationsDocument? Notifications { get; init; }
}
