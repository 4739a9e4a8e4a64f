using System.ComponentModel;
using GofStream.Service.Security;

namespace GofStream.Service.Health;

[Description("One replica of the service.")]
internal sealed record ServiceStatus
{
    public required string Version { get; init; }

    [Description("Where Kafka clients reach the broker, also the embedded one.")]
    public required string BootstrapServers { get; init; }

    public required bool EmbeddedBroker { get; init; }

    public required string TopicPrefix { get; init; }

    [Description("What a request needs to change something: nothing (open), the token, or it cannot (off).")]
    public required ChangeAccess Changes { get; init; }

    public required bool Ready { get; init; }

    [Description("Why the replica is not ready or not live.")]
    public required IReadOnlyList<string> Problems { get; init; }

    [Description("What is wrong with the topics but does not stop the service.")]
    public required IReadOnlyList<string> Warnings { get; init; }

    [Description("The latest events that an operator should know of, such as lost messages or state that was reset.")]
    public required IReadOnlyList<Notice> Notices { get; init; }
}
