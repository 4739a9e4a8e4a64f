using Confluent.Kafka;
using GofStream.Configuration;
using GofStream.Service.Hosting;
using GofStream.Service.Topics;
using Microsoft.Extensions.Logging.Abstractions;

namespace GofStream.Service.Tests.Topics;

/// <summary>Against a stand-in for Apache Kafka's admin API, which the in-memory cluster lacks.</summary>
public sealed class TopicSetupTests
{
    private readonly Cluster cluster = new();

    [Fact]
    public async Task Missing_topics_are_created_and_only_state_and_views_are_compacted()
    {
        var setup = Setup();

        Assert.True(await setup.TryAsync());
        Assert.Equal(8, cluster.Topics.Count);
        Assert.Equal(
            ["gofstream.state", "gofstream.views"],
            cluster.Topics.Where(topic => topic.Value.Settings["cleanup.policy"] == "compact").Select(topic => topic.Key));
        Assert.Equal(12, (await setup.Ready).LogPartitions);
        Assert.Empty(setup.Warnings);
    }

    [Fact]
    public async Task Where_the_broker_refuses_it_says_what_to_create_and_waits_for_that()
    {
        cluster.Refusal = "Authorization failed";
        var setup = Setup();

        Assert.False(await setup.TryAsync());
        Assert.Contains("(Authorization failed)", setup.Obstacle, StringComparison.Ordinal);
        Assert.Contains("gofstream.state with cleanup.policy=compact", setup.Obstacle, StringComparison.Ordinal);

        cluster.Add(TopicPlan.All(new("gofstream")), partitions: 3);
        Assert.True(await setup.TryAsync());
        Assert.Equal(3, (await setup.Ready).LogPartitions);
    }

    [Fact]
    public async Task A_broker_that_is_down_is_waited_for()
    {
        cluster.IsDown = true;

        Assert.False(await Setup().TryAsync());
    }

    [Theory]
    [InlineData("binned", "cleanup.policy", "compact", "Set cleanup.policy=delete")]
    [InlineData("batches", "cleanup.policy", "compact,delete", "Set cleanup.policy=delete")]
    [InlineData("state", "max.message.bytes", "262144", "Set kafka.client.message.max.bytes to 262144")]
    public async Task A_topic_that_would_lose_data_at_once_stops_the_service(string topic, string key, string value, string mend)
    {
        cluster.AddChanged(topic, key, value);

        var refusal = await Assert.ThrowsAsync<ServiceException>(Setup().TryAsync);

        Assert.Contains($"gofstream.{topic}", refusal.Message, StringComparison.Ordinal);
        Assert.Contains(mend, refusal.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("state", "cleanup.policy", "delete", "Set cleanup.policy=compact")]
    [InlineData("binned", "retention.ms", "60000", "keeps records for 60 s")]
    public async Task A_topic_that_may_lose_data_later_is_warned_of(string topic, string key, string value, string warning)
    {
        cluster.AddChanged(topic, key, value);
        var setup = Setup();

        Assert.True(await setup.TryAsync());
        Assert.Contains(warning, Assert.Single(setup.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_configured_number_of_partitions_holds_after_more_were_added()
    {
        cluster.Add(TopicPlan.All(new("gofstream")), partitions: 24);
        var setup = Setup(new() { Partitions = 12 });

        await setup.TryAsync();

        Assert.Equal(12, (await setup.Ready).LogPartitions);
    }

    private TopicSetup Setup(KafkaSettings? settings = null) =>
        new(settings ?? new(), cluster, 500_000, NullLogger<TopicSetup>.Instance);

    private sealed class Cluster : ITopicAdmin
    {
        public Dictionary<string, (int Partitions, Dictionary<string, string> Settings)> Topics { get; } = [];

        public string? Refusal { get; set; }

        public bool IsDown { get; set; }

        // Apache Kafka's default limit.
        public void Add(IEnumerable<TopicPlan> plans, int partitions) => plans.ToList()
            .ForEach(plan => Topics[plan.Name] = (partitions, new(plan.Settings) { ["max.message.bytes"] = "1048588" }));

        public void AddChanged(string topic, string key, string value)
        {
            Add(TopicPlan.All(new("gofstream")), partitions: 12);
            Topics[$"gofstream.{topic}"].Settings[key] = value;
        }

        public int? CountPartitions(string topic) =>
            IsDown
                ? throw new KafkaException(ErrorCode.Local_Transport)
                : Topics.TryGetValue(topic, out var found) ? found.Partitions : null;

        public Task<string?> TryCreateAsync(IReadOnlyList<TopicPlan> topics, int partitions, int? replicationFactor)
        {
            Add(Refusal is null ? topics : [], partitions);
            return Task.FromResult(Refusal);
        }

        public Task<IReadOnlyDictionary<string, string>?> TryReadSettingsAsync(string topic) =>
            Task.FromResult<IReadOnlyDictionary<string, string>?>(Topics[topic].Settings);
    }
}
