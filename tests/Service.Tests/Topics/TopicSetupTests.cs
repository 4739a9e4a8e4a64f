using GofStream.Configuration;
using GofStream.Service.Hosting;
using GofStream.Service.Tests.Harness;
using GofStream.Service.Topics;
using Microsoft.Extensions.Logging.Abstractions;

namespace GofStream.Service.Tests.Topics;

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
        Assert.Contains(
            "--topic gofstream.state --partitions 12 --config cleanup.policy=compact", setup.Obstacle, StringComparison.Ordinal);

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
    [InlineData("state", "cleanup.policy", "delete", "--add-config cleanup.policy=compact")]
    [InlineData("state", "max.message.bytes", "262144", "Set kafka.client.message.max.bytes to 262144")]
    public async Task A_topic_that_would_lose_data_stops_the_service(string topic, string key, string value, string mend)
    {
        cluster.AddChanged(topic, key, value);

        var refusal = await Assert.ThrowsAsync<ServiceException>(Setup().TryAsync);

        Assert.Contains($"gofstream.{topic}", refusal.Message, StringComparison.Ordinal);
        Assert.Contains(mend, refusal.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("views", "cleanup.policy", "delete", "Set cleanup.policy=compact")]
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

    [Fact]
    public async Task A_topic_that_goes_while_the_service_runs_is_made_again_with_the_partitions_that_it_had()
    {
        cluster.Add(TopicPlan.All(new("gofstream")), partitions: 3);
        var setup = Setup();
        await setup.TryAsync();
        cluster.Topics.Remove("gofstream.state");

        Assert.True(await setup.TryAsync());
        Assert.Equal(3, cluster.Topics["gofstream.state"].Partitions);
    }

    [Theory]
    [InlineData(12, "delete", "--add-config cleanup.policy=compact")]
    [InlineData(1, "compact", "--alter --topic gofstream.state --partitions 12")]
    public async Task A_topic_that_becomes_unfit_is_waited_out_and_an_outage_does_not_clear_it(int partitions, string policy, string mend)
    {
        var setup = Setup();
        await setup.TryAsync();
        var sound = cluster.Topics["gofstream.state"];
        cluster.Topics["gofstream.state"] = (partitions, new() { ["cleanup.policy"] = policy });

        Assert.False(await setup.TryAsync());
        Assert.Contains(mend, setup.Obstacle, StringComparison.Ordinal);
        cluster.IsDown = true;
        Assert.False(await setup.TryAsync());
        Assert.True(setup.IsUnfit);

        cluster.IsDown = false;
        cluster.Topics["gofstream.state"] = sound;
        Assert.True(await setup.TryAsync());
    }

    private TopicSetup Setup(KafkaSettings? settings = null) =>
        new(settings ?? new(), cluster, 500_000, NullLogger<TopicSetup>.Instance);
}
