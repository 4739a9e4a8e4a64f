using System.Text;
using Confluent.Kafka;
using GofStream.Configuration;
using GofStream.Service.Batches;
using GofStream.Service.Hosting;
using GofStream.Service.Kafka;

namespace GofStream.Service.Tests.Harness;

/// <summary>
/// A broker, topics of the test's own, and the replicas that the test starts on them. The broker is the one in
/// <c>GOFSTREAM_TEST_KAFKA</c>, or else an in-memory one that the test's process hosts.
/// </summary>
internal sealed class Installation : IDisposable
{
    public const int Partitions = 4;

    private readonly List<IDisposable> owned = [];
    private readonly List<Func<string>> logs = [];
    private readonly IProducer<string?, byte[]?> producer;
    private readonly string kafkaKeys;
    private readonly bool takeovers;
    private Error? undelivered;

    private Installation(string monitors, string kafkaKeys, bool ownBroker, bool takeovers)
    {
        var external = ownBroker ? null : Environment.GetEnvironmentVariable("GOFSTREAM_TEST_KAFKA");
        Broker = external is null ? Own(new EmbeddedBroker()) : null;
        BootstrapServers = external ?? Broker!.BootstrapServers;
        Monitors = monitors;
        Folder = Own(new ScratchFolder());
        this.kafkaKeys = kafkaKeys;
        this.takeovers = takeovers;
        var config =
            new ProducerConfig { BootstrapServers = BootstrapServers, EnableIdempotence = true, ReconnectBackoffMaxMs = 500 };
        producer = Own(new ProducerBuilder<string?, byte[]?>(config).SetLogHandler((_, _) => { }).Build());
    }

    /// <summary>Null where the broker is not the test's own.</summary>
    public EmbeddedBroker? Broker { get; }

    public string BootstrapServers { get; }

    public TopicNames Topics { get; } = new($"test-{Guid.NewGuid():N}"[..17]);

    public ScratchFolder Folder { get; }

    /// <summary>
    /// The configuration apart from its <c>kafka</c> section. A change holds for the replicas started after it.
    /// </summary>
    public string Monitors { get; set; }

    public TopicTap Results { get; private set; } = null!;

    public TopicTap Alerts { get; private set; } = null!;

    public string Logs => string.Join("\n-- next replica\n", logs.Select(log => log()));

    public string ConfigPath => Folder.Write("gofstream.yaml", $$"""
        kafka:
          bootstrapServers: {{BootstrapServers}}
          topicPrefix: {{Topics.Prefix}}
          partitions: {{Partitions}}
          checkpointEvery: 0.3s
          client: { heartbeat.interval.ms: 300 }
          {{kafkaKeys.Replace("PREFIX", Topics.Prefix, StringComparison.Ordinal)}}
        {{Monitors}}
        """);

    /// <param name="monitors">See <see cref="Monitors"/>.</param>
    /// <param name="kafkaKeys">One more line of the <c>kafka</c> section, in which PREFIX stands for the topics' prefix.</param>
    /// <param name="ownBroker">For tests that need to control the broker, or its small retention.</param>
    /// <param name="takeovers">Shortens the sessions, for tests in which replicas come and go.</param>
    public static async Task<Installation> CreateAsync(
        string monitors, string kafkaKeys = "", bool ownBroker = false, bool takeovers = false)
    {
        var installation = new Installation(monitors, kafkaKeys, ownBroker, takeovers);
        var kafka = new KafkaSettings
        {
            BootstrapServers = installation.BootstrapServers,
            TopicPrefix = installation.Topics.Prefix,
            Partitions = Partitions,
        };
        await CreateTopicsAsync(kafka);
        installation.Results = installation.Tap(installation.Topics.Results);
        installation.Alerts = installation.Tap(installation.Topics.Alerts);
        return installation;
    }

    public TopicTap Tap(string topic) => Own(new TopicTap(BootstrapServers, topic, () => Logs));

    /// <summary>A replica in a process of its own.</summary>
    public async Task<ServeProcess> ServeAsync(IReadOnlyDictionary<string, string>? environment = null)
    {
        var verbose = Overrides(environment);
        verbose["Logging__LogLevel__GofStream.Service.Monitors"] = "Debug";
        var replica = Own(await ServeProcess.StartAsync(ConfigPath, verbose));
        logs.Add(() => replica.Log);
        return replica;
    }

    /// <summary>A replica in this process, for the caller to dispose.</summary>
    public async Task<LocalReplica> StartAsync()
    {
        var replica = await LocalReplica.StartAsync(ConfigLoader.Load(ConfigPath, Overrides()));
        logs.Add(() => replica.Log);
        return replica;
    }

    public void Send(string json, string? key = null, int? partition = null) =>
        Send(Topics.Batches, Encoding.UTF8.GetBytes(json), key, partition);

    public void Send(string topic, byte[]? value, string? key = null, int? partition = null) => producer.Produce(
        new TopicPartition(topic, partition ?? Partition.Any),
        new() { Key = key, Value = value },
        report => undelivered ??= report.Error.IsError ? report.Error : null);

    public async Task FlushAsync()
    {
        await Eventually.TrueAsync(
            () => producer.Flush(TimeSpan.Zero) == 0, () => "the broker has not taken the test's messages.");
        Assert.Null(undelivered);
    }

    /// <summary>Waits until ingest has committed an offset of the batch topic, so that a successor starts there.</summary>
    public async Task WaitForCommitAsync(int partition, long offset)
    {
        var config = new ConsumerConfig { BootstrapServers = BootstrapServers, GroupId = Topics.Group("ingest") };
        using var consumer = new ConsumerBuilder<Ignore, Ignore>(config).Build();
        await Eventually.TrueAsync(
            () => consumer.Committed([new(Topics.Batches, partition)], Eventually.Deadline)[0].Offset == offset,
            () => $"offset {offset} is not committed.\n{Logs}");
    }

    public void Dispose()
    {
        foreach (var owned in Enumerable.Reverse(owned))
        {
            owned.Dispose();
        }
    }

    private static async Task CreateTopicsAsync(KafkaSettings kafka)
    {
        ServiceException? failure = null;
        await Eventually.TrueAsync(IsDoneAsync, () => $"the topics are not made. {failure?.Message}");

        // The sender gives up after a few seconds.
        async Task<bool> IsDoneAsync()
        {
            try
            {
                using var sender = await BatchSender.ConnectAsync(kafka, CancellationToken.None);
                return true;
            }
            catch (ServiceException timeout)
            {
                failure = timeout;
                return false;
            }
        }
    }

    private Dictionary<string, string> Overrides(IReadOnlyDictionary<string, string>? environment = null)
    {
        var variables = PatientSettings.With(environment);
        if (takeovers || Broker is null)
        {
            // Apache Kafka allows no session under six seconds.
            variables[PatientSettings.SessionTimeout] = Broker is null ? "6000" : "3000";
        }

        return variables;
    }

    private T Own<T>(T resource)
        where T : IDisposable
    {
        owned.Add(resource);
        return resource;
    }
}
