using GofStream.Contracts;

namespace GofStream.Configuration;

/// <summary>Who hears of results and alerts besides Kafka.</summary>
public sealed record NotificationSettings
{
    /// <summary>Null: the address that the service listens on.</summary>
    public Uri? PageUrl { get; init; }

    public IReadOnlyList<AlertmanagerSettings> Alertmanagers { get; init; } = [];

    public IReadOnlyList<WebhookSettings> Webhooks { get; init; } = [];

    /// <summary>Null: results and alerts are published in memory.</summary>
    public Receiver? RabbitMq { get; init; }
}

public sealed record AlertmanagerSettings(Receiver Receiver, IReadOnlyDictionary<string, string> Labels)
{
    /// <summary>The labels that each alert sets itself.</summary>
    public static IReadOnlyList<string> OwnLabels { get; } = ["alertname", "monitor", "kind", "severity"];
}

public sealed record WebhookSettings(Receiver Receiver, WebhookFormat Format, IReadOnlyList<string> Monitors, Severity MinSeverity);

/// <summary>A server to deliver to. Any part of its address or headers may be a secret, so only its name is ever shown.</summary>
public sealed record Receiver(string Name, Uri Url, IReadOnlyDictionary<string, string> Headers)
{
    public override string ToString() => Name;
}
