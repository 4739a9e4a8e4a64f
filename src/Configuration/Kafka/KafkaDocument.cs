using System.ComponentModel;

namespace GofStream.Configuration;

/// <summary>The <c>kafka</c> section as it is written.</summary>
public sealed record KafkaDocument
{
    [Description(
        "The brokers, as host:port with commas between. Left out: the embedded broker, which keeps nothing across restarts.")]
    public string? BootstrapServers { get; init; }

    [Description("The start of the names of the service's topics and consumer groups. Default: gofstream.")]
    public string? TopicPrefix { get; init; }

    [Description("Other topics to read detector data from, besides <topicPrefix>.batches.")]
    public IReadOnlyList<string>? InputTopics { get; init; }

    [Description(
        "The partitions of each topic that the service creates, and so the most replicas that can share the work. Default: 12.")]
    public int? Partitions { get; init; }

    [Description("The copies of each topic that the service creates. Left out: the broker's default.")]
    public int? ReplicationFactor { get; init; }

    [Description("How long after a change a monitor is saved, and so how much work a crash repeats. "
        + "A large state waits up to ten times as long, within 5m. Default: 30s.")]
    public TimeSpan? CheckpointEvery { get; init; }

    [Description("Any librdkafka setting, such as security.protocol or sasl.password.")]
    [Secret]
    public IReadOnlyDictionary<string, string>? Client { get; init; }
}
