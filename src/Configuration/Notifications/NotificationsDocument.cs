using System.ComponentModel;
using GofStream.Contracts;

namespace GofStream.Configuration;

public sealed record NotificationsDocument
{
    [Description("The address at which people open the shift page, for the links in notifications.")]
    public string? PageUrl { get; init; }

    [Description("Alertmanagers by name. Name every member of a cluster, not its load balancer.")]
    public IReadOnlyDictionary<string, AlertmanagerDocument>? Alertmanagers { get; init; }

    [Description("Webhooks by name. What each has taken is kept under its name.")]
    public IReadOnlyDictionary<string, WebhookDocument>? Webhooks { get; init; }

    [Description("The RabbitMQ server that results and alerts are published to.")]
    public RabbitMqDocument? RabbitMq { get; init; }
}

public sealed record AlertmanagerDocument
{
    [Description("Its address, such as http://alertmanager:9093. A user and password in it are sent as Basic authentication.")]
    [Secret, Shorthand]
    public required string Url { get; init; }

    [Description("HTTP headers for every request, such as Authorization.")]
    [Secret]
    public IReadOnlyDictionary<string, string>? Headers { get; init; }

    [Description("Labels for every alert, to route by.")]
    public IReadOnlyDictionary<string, string>? Labels { get; init; }
}

public sealed record WebhookDocument
{
    [Description("Where alerts are posted. A user and password in it are sent as Basic authentication.")]
    [Secret, Shorthand]
    public required string Url { get; init; }

    [Description("HTTP headers for every request, such as Authorization.")]
    [Secret]
    public IReadOnlyDictionary<string, string>? Headers { get; init; }

    [Description("alert (the default): the alert message with a url. text: one line, as Slack and Mattermost take it.")]
    public WebhookFormat? Format { get; init; }

    [Description("The monitors whose alerts it gets; * stands for any text. Left out: all.")]
    public IReadOnlyList<string>? Monitors { get; init; }

    [Description("The lowest severity that it gets. Left out: all.")]
    public Severity? MinSeverity { get; init; }
}

public sealed record RabbitMqDocument
{
    [Description("amqp://user:password@host:5672/vhost, or amqps:// for TLS.")]
    [Secret, Shorthand]
    public required string Url { get; init; }
}

public enum WebhookFormat
{
    Alert,
    Text,
}
