using GofStream.Configuration.Monitors;
using GofStream.Ingest;
using GofStream.Monitor;

namespace GofStream.Configuration;

/// <summary>A configuration that has passed every check: one property for each section.</summary>
public sealed record Settings
{
    /// <summary>Hands each section to its validator. The result is only used where none of them reported an error.</summary>
    internal Settings(RootDocument document, ConfigScope scope)
    {
        Document = document;
        Kafka = KafkaValidator.Validate(document.Kafka, scope["kafka"]);
        (Monitors, Subscriptions) = MonitorsValidator.Validate(document, Kafka, scope);
        Http = HttpDocument.Validate(document.Http, scope["http"]);
        Notifications = NotificationsValidator.Validate(document.Notifications, scope["notifications"]);
    }

    public KafkaSettings Kafka { get; }

    public IReadOnlyList<MonitorSettings> Monitors { get; }

    /// <summary>What each of <see cref="Monitors"/> wants from the data, in the same order.</summary>
    public IReadOnlyList<Subscription> Subscriptions { get; }

    public HttpDocument Http { get; }

    public NotificationSettings Notifications { get; }

    /// <summary>What was written, with the overrides from the environment. It holds secrets.</summary>
    public RootDocument Document { get; }

    /// <summary>What is allowed but probably not meant.</summary>
    public IReadOnlyList<ConfigProblem> Warnings { get; internal init; } = [];

    /// <summary>Says nothing of the contents, which hold secrets.</summary>
    public override string ToString() => nameof(Settings);
}
