using System.Diagnostics;
using System.Net.Http.Json;
using System.Text;
using Confluent.Kafka;
using Confluent.Kafka.Admin;
using GofStream.Configuration;
using GofStream.Contracts;
using GofStream.Service.Tests.Chaos;
using GofStream.Service.Tests.Harness;
using GofStream.Service.Topics;

namespace GofStream.Service.Tests.RealBroker;

/// <summary>What only a real broker can do. They run where <c>GOFSTREAM_TEST_KAFKA</c> names one.</summary>
[Trait("Kind", "Process")]
public sealed class RealBrokerTests : IDisposable
{
    private const string Input = "inputTopics: [PREFIX.input]";

    private readonly IAdminClient admin;

    public RealBrokerTests()
    {
        var servers = Environment.GetEnvironmentVariable("GOFSTREAM_TEST_KAFKA");
        Assert.SkipWhen(servers is null, "GOFSTREAM_TEST_KAFKA names no broker.");
        var config = new AdminClientConfig { BootstrapServers = servers, AllowAutoCreateTopics = false };
        admin = new AdminClientBuilder(config).SetLogHandler((_, _) => { }).Build();
    }

    [Fact]
    public async Task Restarts_of_the_broker_stop_no_replica_and_change_no_byte()
    {
        var restart = Environment.GetEnvironmentVariable("GOFSTREAM_TEST_KAFKA_RESTART");
        Assert.SkipWhen(restart is null, "GOFSTREAM_TEST_KAFKA_RESTART names no program that restarts the broker.");
        using var installation = await Installation.CreateAsync(DetectorStream.Monitors);
        var stream = new DetectorStream(installation);
        var replica = await installation.ServeAsync();
        foreach (var share in new[] { 0.3, 0.6 })
        {
            await replica.WaitUntilReadyAsync();
            await stream.SendUntilAsync(share);
            await installation.FlushAsync();
            using var restarting = Process.Start(restart);
            await restarting.WaitForExitAsync(TestContext.Current.CancellationToken);
            await Task.Delay(TimeSpan.FromSeconds(3), TestContext.Current.CancellationToken);
        }

        await replica.WaitUntilReadyAsync();
        await stream.FinishAndCompareAsync();
        await Eventually.TrueAsync(
            async () => (await replica.Http.GetFromJsonAsync<MonitorStatus[]>("/api/monitors", Messages.Json))!
                .Sum(status => status.Windows) == DetectorStream.Windows,
            () => $"the page has fallen behind.\n{replica.Log}");
    }

    [Theory]
    [InlineData(5, 20, false)]
    [InlineData(20, 5, false)]
    [InlineData(5, 20, true)]
    public async Task Every_batch_of_an_input_topic_that_is_made_again_counts_once(int before, int after, bool whileStopped)
    {
        using var installation = await Installation.CreateAsync(Samples.OneMonitor(), Input);
        var topic = installation.Topics.Prefix + ".input";
        await CreateAsync(topic);
        var replica = await installation.StartAsync();
        await SendAsync(installation, topic, before, each: 10, minutesAgo: 1);
        await installation.Results.WaitForAsync(before);
        if (whileStopped)
        {
            await replica.DisposeAsync();
        }

        await admin.DeleteTopicsAsync([topic], new() { OperationTimeout = TimeSpan.FromSeconds(20) });
        await CreateAsync(topic);
        await SendAsync(installation, topic, after, each: 20, minutesAgo: 5);
        await using var running = whileStopped ? await installation.StartAsync() : replica;
        await installation.Results.WaitForAsync(before + after);
        await SendAsync(installation, topic, 1, each: 30, minutesAgo: 0);
        await installation.Results.WaitForAsync<Result>(result => result.Entries == 120);

        var windows = installation.Results.Read<Result>().CountBy(result => result.Entries);
        Assert.Equal([(40, before), (80, after), (120L, 1)], windows.Select(pair => (pair.Key, pair.Value)));
        Assert.Equal(0, (await running.MetricsAsync()).Total("gofstream_lost_messages_total"));
    }

    [Fact]
    public async Task Records_that_are_deleted_unread_are_counted()
    {
        using var installation = await Installation.CreateAsync(Samples.OneMonitor(), Input);
        var topic = installation.Topics.Prefix + ".input";
        await CreateAsync(topic);
        await using (await installation.StartAsync())
        {
            await SendAsync(installation, topic, 2, each: 10, minutesAgo: 0);
            await installation.Results.WaitForAsync(2);
        }

        await SendAsync(installation, topic, 10, each: 20, minutesAgo: 0);
        await admin.DeleteRecordsAsync([new(topic, 0, 9)]);
        await using var replica = await installation.StartAsync();

        await installation.Results.WaitForAsync(5);
        await replica.WaitForMetricAsync("gofstream_lost_messages_total", 7);
    }

    [Theory]
    [InlineData("state", "compact")]
    [InlineData("binned", "delete")]
    public async Task A_topic_that_is_deleted_under_the_service_is_made_again_as_it_must_be(string name, string policy)
    {
        using var installation = await Installation.CreateAsync(Samples.OneMonitor());
        await using var replica = await installation.StartAsync();
        installation.Send(Samples.Flat(10), "det");
        await installation.Results.WaitForAsync(1);
        var topic = $"{installation.Topics.Prefix}.{name}";
        await Task.Delay(TimeSpan.FromSeconds(2), TestContext.Current.CancellationToken);

        await admin.DeleteTopicsAsync([topic], new() { OperationTimeout = TimeSpan.FromSeconds(20) });
        await replica.WaitForNoticeAsync("made again");
        await replica.WaitUntilReadyAsync();
        installation.Send(Samples.Flat(20, second: 1), "det");

        await installation.Results.WaitForAsync<Result>(result => result.Entries == 80);
        var described = await admin.DescribeConfigsAsync([new() { Type = ResourceType.Topic, Name = topic }]);
        Assert.Equal(policy, described[0].Entries["cleanup.policy"].Value);
        Assert.Equal(2, installation.Results.Distinct.Count);
    }

    [Fact]
    public async Task A_state_topic_that_stops_being_compacted_pauses_the_service_until_it_is_mended()
    {
        using var installation = await Installation.CreateAsync(Samples.OneMonitor());
        var settings = ConfigLoader.Load(installation.ConfigPath, new Dictionary<string, string>());
        await using var replica = await installation.StartAsync();
        await replica.WaitUntilReadyAsync();

        await SetPolicyAsync(installation.Topics.State, "delete");
        await replica.WaitForProblemAsync("--add-config cleanup.policy=compact");
        Assert.Single(await BrokerCheck.RunAsync(settings), finding => finding.Outcome == CheckOutcome.Missing);
        installation.Send(Samples.Flat(), "det");
        await SetPolicyAsync(installation.Topics.State, "compact");

        await installation.Results.WaitForAsync(1);
        Assert.DoesNotContain(await BrokerCheck.RunAsync(settings), finding => finding.Outcome == CheckOutcome.Missing);
    }

    [Fact]
    public async Task A_refusal_to_create_topics_is_logged_with_the_commands_and_no_topic_comes_about()
    {
        using var installation = await Installation.CreateAsync(Samples.OneMonitor(), "replicationFactor: 99");
        var topic = installation.Topics.State;
        await admin.DeleteTopicsAsync([topic], new() { OperationTimeout = TimeSpan.FromSeconds(20) });
        await using var replica = await installation.StartAsync();

        await replica.WaitForProblemAsync(
            $"--create --topic {topic} --partitions 4 --replication-factor 99 --config cleanup.policy=compact");

        Assert.Contains("An administrator must run: kafka-topics.sh", replica.Log, StringComparison.Ordinal);
        Assert.DoesNotContain(admin.GetMetadata(TimeSpan.FromSeconds(10)).Topics, found => found.Topic == topic);
    }

    public void Dispose() => admin.Dispose();

    // A new producer each time, since the broker forgets an idempotent one with the topic.
    private static async Task SendAsync(Installation installation, string topic, int count, long each, int minutesAgo)
    {
        using var producer =
            new ProducerBuilder<Null, byte[]>(new ProducerConfig { BootstrapServers = installation.BootstrapServers }).Build();
        var timestamp = new Timestamp(DateTimeOffset.UtcNow.AddMinutes(-minutesAgo));
        await Task.WhenAll(Enumerable.Range(0, count).Select(index => producer.ProduceAsync(
            topic, new() { Value = Encoding.UTF8.GetBytes(Samples.Flat(each, second: each + index)), Timestamp = timestamp })));
    }

    private Task CreateAsync(string topic) => Eventually.TrueAsync(
        async () =>
        {
            var creating = admin.CreateTopicsAsync([new() { Name = topic, NumPartitions = 1, ReplicationFactor = -1 }]);
            await creating.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            return creating.IsCompletedSuccessfully;
        },
        () => $"{topic} cannot be created.");

    private Task<List<IncrementalAlterConfigsResult>> SetPolicyAsync(string topic, string policy) =>
        admin.IncrementalAlterConfigsAsync(new()
        {
            [new() { Type = ResourceType.Topic, Name = topic }] =
                [new() { Name = "cleanup.policy", Value = policy, IncrementalOperation = AlterConfigOpType.Set }],
        });
}
