namespace GofStream.Configuration;

/// <summary>The checked <c>kafka</c> section. <see cref="KafkaDocument"/> describes the keys.</summary>
public sealed record KafkaSettings
{
    /// <summary>Null for the embedded broker.</summary>
    public string? BootstrapServers { get; init; }

    public string TopicPrefix { get; init; } = "gofstream";

    public IReadOnlyList<string> InputTopics { get; init; } = [];

    public int? Partitions { get; init; }

    public int? ReplicationFactor { get; init; }

    public TimeSpan CheckpointEvery { get; init; } = TimeSpan.FromSeconds(30);

    /// <summary>By librdkafka's own names. It holds secrets.</summary>
    public IReadOnlyDictionary<string, string> Client { get; init; } = new Dictionary<string, string>();
}
