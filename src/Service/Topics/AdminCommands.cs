using GofStream.Configuration;

namespace GofStream.Service.Topics;

/// <summary>Command lines of Apache Kafka's own tools, for an administrator to copy.</summary>
internal sealed class AdminCommands(KafkaSettings settings)
{
    private string Broker => $"--bootstrap-server {settings.BootstrapServers}";

    public string Create(TopicPlan plan, int partitions)
    {
        var replication = settings.ReplicationFactor is { } factor ? $" --replication-factor {factor}" : "";
        var configs = string.Concat(plan.Settings.Select(setting => $" --config {setting.Key}={setting.Value}"));
        return $"kafka-topics.sh {Broker} --create --topic {plan.Name} --partitions {partitions}{replication}{configs}";
    }

    public string AddPartitions(string topic, int partitions) =>
        $"kafka-topics.sh {Broker} --alter --topic {topic} --partitions {partitions}";

    public string Set(string topic, string key, string value) =>
        $"kafka-configs.sh {Broker} --alter --entity-type topics --entity-name {topic} --add-config {key}={value}";

    /// <param name="resource">As the tool names it, such as <c>--topic NAME</c>.</param>
    /// <param name="operations">Such as <c>Read</c>.</param>
    public string Allow(string resource, IEnumerable<string> operations)
    {
        var user = settings.Client.GetValueOrDefault("sasl.username") ?? "NAME";
        var allowed = string.Concat(operations.Select(operation => $" --operation {operation}"));
        return $"kafka-acls.sh {Broker} --add --allow-principal User:{user}{allowed} {resource}";
    }
}
