using Confluent.Kafka;
using Confluent.Kafka.Admin;
using GofStream.Service.Topics;

namespace GofStream.Service.Tests.Harness;

/// <summary>A stand-in for Apache Kafka's admin API, which the in-memory cluster lacks.</summary>
internal sealed class Cluster : ITopicAdmin, IBrokerRights
{
    private static readonly AclOperation[] AllRights = [AclOperation.Read, AclOperation.Write, AclOperation.DescribeConfigs];

    public Dictionary<string, (int Partitions, Dictionary<string, string> Settings)> Topics { get; } = [];

    /// <summary>By topic or group. Those left out have all rights.</summary>
    public Dictionary<string, AclOperation[]> Rights { get; } = [];

    public string? Refusal { get; set; }

    public bool IsDown { get; set; }

    public bool RefusesIdempotence { get; set; }

    // Apache Kafka's default limit.
    public void Add(IEnumerable<TopicPlan> plans, int partitions) => plans.ToList()
        .ForEach(plan => Topics[plan.Name] = (partitions, new(plan.Settings) { ["max.message.bytes"] = "1048588" }));

    public void AddChanged(string topic, string key, string value)
    {
        Add(TopicPlan.All(new("gofstream")), partitions: 12);
        Topics[$"gofstream.{topic}"].Settings[key] = value;
    }

    public int? CountPartitions(string topic)
    {
        if (IsDown || Rights.GetValueOrDefault(topic) is [])
        {
            throw new KafkaException(IsDown ? ErrorCode.Local_Transport : ErrorCode.TopicAuthorizationFailed);
        }

        return Topics.TryGetValue(topic, out var found) ? found.Partitions : null;
    }

    public Task<string?> TryCreateAsync(IReadOnlyList<TopicPlan> topics, int partitions, int? replicationFactor)
    {
        Add(Refusal is null ? topics : [], partitions);
        return Task.FromResult(Refusal);
    }

    public Task<IReadOnlyDictionary<string, string>?> TryReadSettingsAsync(string topic) =>
        Task.FromResult<IReadOnlyDictionary<string, string>?>(Topics[topic].Settings);

    public Task<IReadOnlyCollection<AclOperation>?> OnTopicAsync(string topic) => OnGroupAsync(topic);

    public Task<IReadOnlyCollection<AclOperation>?> OnGroupAsync(string group) =>
        Task.FromResult<IReadOnlyCollection<AclOperation>?>(Rights.GetValueOrDefault(group, AllRights));

    public Task<bool> MayWriteIdempotentlyAsync() => Task.FromResult(!RefusesIdempotence);

    public Task<string?> WouldCreateAsync(TopicPlan topic, int partitions, int? replicationFactor) => Task.FromResult(Refusal);
}
