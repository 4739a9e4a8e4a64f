using Confluent.Kafka.Admin;
using GofStream.Configuration;
using GofStream.Service.Tests.Harness;
using GofStream.Service.Topics;

namespace GofStream.Service.Tests.Topics;

public sealed class BrokerCheckTests
{
    private const string Configuration = """
        kafka:
          bootstrapServers: kafka:9092
          inputTopics: [loki]
          client: { sasl.username: dqm }
        notifications:
          webhooks: { chat: 'http://localhost/hook' }
        """;

    private readonly Cluster cluster = new();

    public BrokerCheckTests() => cluster.Add([.. TopicPlan.All(new("gofstream")), new("loki", new Dictionary<string, string>())], 12);

    [Fact]
    public async Task A_sound_broker_lacks_nothing() => Assert.Empty(await FindAsync(CheckOutcome.Missing));

    [Fact]
    public async Task Each_missing_right_comes_with_the_command_that_grants_it()
    {
        cluster.Rights["gofstream.state"] = [AclOperation.Read];
        cluster.Rights["loki"] = [];
        cluster.Rights["gofstream.webhook-chat"] = [AclOperation.Describe];
        cluster.RefusesIdempotence = true;

        var commands = (await FindAsync(CheckOutcome.Missing)).Select(text => text.Split("--allow-principal User:dqm ")[1]);

        Assert.Equal(
            [
                "--operation Write --operation DescribeConfigs --topic gofstream.state",
                "--operation Read --topic loki",
                "--operation Read --group gofstream.webhook-chat",
                "--operation IdempotentWrite --cluster",
            ],
            commands);
    }

    [Fact]
    public async Task A_missing_topic_is_a_fault_only_where_it_cannot_be_created()
    {
        cluster.Topics.Remove("gofstream.audit");
        Assert.Contains("will be created", Assert.Single(await FindAsync(CheckOutcome.Warning)), StringComparison.Ordinal);

        cluster.Refusal = "Authorization failed";
        Assert.Contains("--create --topic gofstream.audit", Assert.Single(await FindAsync(CheckOutcome.Missing)), StringComparison.Ordinal);
        Assert.DoesNotContain("gofstream.audit", cluster.Topics.Keys);
    }

    [Fact]
    public async Task Unfit_settings_and_a_missing_input_are_faults()
    {
        cluster.Topics["gofstream.state"].Settings["cleanup.policy"] = "delete";
        cluster.Topics.Remove("loki");

        Assert.Collection(
            await FindAsync(CheckOutcome.Missing),
            state => Assert.EndsWith("--entity-name gofstream.state --add-config cleanup.policy=compact", state, StringComparison.Ordinal),
            input => Assert.StartsWith("Input topic loki does not exist", input, StringComparison.Ordinal));
    }

    private async Task<IEnumerable<string>> FindAsync(CheckOutcome outcome) =>
        (await new BrokerCheck(ConfigLoader.Parse(Configuration), cluster, cluster, 500_000).FindAsync())
        .Where(finding => finding.Outcome == outcome).Select(finding => finding.Text);
}
