using System.Globalization;
using System.Text.RegularExpressions;
using GofStream.Ingest;

namespace GofStream.Configuration;

internal static partial class KafkaValidator
{
    private const string NameRule = "may hold only letters, digits, '.', '_' and '-'";

    private static readonly string[] OwnTopics = ["binned", "state", "results", "alerts", "dead-letters", "views", "audit"];

    // The guarantees rest on the service's own choice of these.
    private static readonly string[] Reserved =
    [
        "acks", "request.required.acks", "enable.idempotence", "enable.gapless.guarantee", "transactional.id", "partitioner",
        "message.timeout.ms", "delivery.timeout.ms", "retries", "message.send.max.retries", "group.id", "enable.auto.commit",
        "enable.auto.offset.store", "enable.partition.eof", "partition.assignment.strategy", "isolation.level",
    ];

    public static KafkaSettings Validate(KafkaDocument? document, ConfigScope scope)
    {
        document ??= new();
        var defaults = new KafkaSettings();
        var prefix = document.TopicPrefix ?? defaults.TopicPrefix;
        if (!TopicName().IsMatch(prefix) || prefix.Length > 200)
        {
            scope["topicPrefix"].Error($"{Names.Quote(prefix)} {NameRule}, and at most 200 of them");
        }

        if (document.BootstrapServers is { } servers && servers.Split(',').Any(server => !Server().IsMatch(server.Trim())))
        {
            scope["bootstrapServers"].Error("must be host:port, with commas between several; a login belongs under kafka.client");
        }

        CheckRange(document.Partitions, 1000, scope["partitions"]);
        CheckRange(document.ReplicationFactor, 100, scope["replicationFactor"]);
        if (document.CheckpointEvery is { } every && (every < TimeSpan.FromMilliseconds(100) || every > TimeSpan.FromHours(1)))
        {
            scope["checkpointEvery"].Error("must be between 0.1s and 1h");
        }

        return new()
        {
            BootstrapServers = document.BootstrapServers,
            TopicPrefix = prefix,
            InputTopics = InputTopics(document.InputTopics ?? [], prefix, scope["inputTopics"]),
            Partitions = document.Partitions,
            ReplicationFactor = document.ReplicationFactor,
            CheckpointEvery = document.CheckpointEvery ?? defaults.CheckpointEvery,
            Client = Client(document, scope["client"]),
        };
    }

    private static void CheckRange(int? value, int max, ConfigScope scope)
    {
        if (value < 1 || value > max)
        {
            scope.Error($"{value} must be between 1 and {max}");
        }
    }

    private static List<string> InputTopics(IReadOnlyList<string> topics, string prefix, ConfigScope scope)
    {
        foreach (var (index, topic) in topics.Index())
        {
            if (!TopicName().IsMatch(topic))
            {
                scope[index].Error($"{Names.Quote(topic)} {NameRule}; list each topic, since patterns are not read");
            }
            else if (OwnTopics.Any(own => topic == $"{prefix}.{own}"))
            {
                scope[index].Error($"the service writes {topic} itself; list only topics with detector data");
            }
        }

        return [.. topics.Distinct().Where(topic => topic != $"{prefix}.batches")];
    }

    private static Dictionary<string, string> Client(KafkaDocument document, ConfigScope scope)
    {
        var client = new Dictionary<string, string>();
        foreach (var (written, value) in document.Client ?? client.AsReadOnly())
        {
            // An environment variable spells sasl.password as SASL_PASSWORD.
            var key = written.Replace('_', '.').ToLowerInvariant();
            client[key] = value;
            if (ProblemWith(key, value, embedded: document.BootstrapServers is null) is { } problem)
            {
                scope[written].Error(problem);
            }
        }

        return client;
    }

    private static string? ProblemWith(string key, string value, bool embedded) => key switch
    {
        "bootstrap.servers" or "metadata.broker.list" => "write the brokers as kafka.bootstrapServers",
        _ when Reserved.Contains(key) => "the service sets this itself, because losing nothing depends on it; remove it",
        "auto.offset.reset" when value is not ("earliest" or "latest") => "must be earliest or latest",
        "message.max.bytes" when !(int.TryParse(value, CultureInfo.InvariantCulture, out var bytes) && bytes >= 16_384) =>
            "must be a number of bytes, at least 16384",
        "security.protocol" when embedded && !value.Equals("plaintext", StringComparison.OrdinalIgnoreCase) =>
            "the embedded broker speaks only plaintext; set kafka.bootstrapServers",
        _ => null,
    };

    [GeneratedRegex(@"\A[A-Za-z0-9._-]{1,249}\z")]
    private static partial Regex TopicName();

    [GeneratedRegex(@"\A([A-Za-z_]+://)?([\w.-]+|\[[0-9A-Fa-f:.]+\])(:\d{1,5})?\z")]
    private static partial Regex Server();
}
