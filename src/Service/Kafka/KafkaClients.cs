using Confluent.Kafka;
using GofStream.Configuration;
using Microsoft.Extensions.Logging;

namespace GofStream.Service.Kafka;

/// <summary>Makes every Kafka client, so that all get the configured settings and log in the same way.</summary>
internal sealed partial class KafkaClients(KafkaSettings settings, string bootstrapServers, ILogger<KafkaClients> logger)
{
    private const int DefaultMessageLimit = 1_000_000;
    private static readonly TimeSpan RepeatErrorsAfter = TimeSpan.FromSeconds(30);

    private readonly Dictionary<ErrorCode, long> lastLogged = [];

    public string BootstrapServers => bootstrapServers;

    /// <summary>
    /// The most bytes of a record that go into one Kafka message. The other half is room for the key and headers.
    /// </summary>
    public int PartSize { get; } = Math.Min(
        DefaultMessageLimit,
        int.TryParse(settings.Client.GetValueOrDefault("message.max.bytes"), out var limit) ? limit : DefaultMessageLimit) / 2;

    /// <summary>The client library's latest complaint, such as a refused connection or a failed login.</summary>
    public string? LastError { get; private set; }

    /// <summary>A producer that keeps order and never gives a message up: a gap would break a monitor's log.</summary>
    public IProducer<byte[]?, byte[]?> PatientProducer() =>
        ProducerWith(new() { ["message.timeout.ms"] = "0", ["enable.gapless.guarantee"] = "true" }).Build();

    /// <summary>A producer for callers that wait for an answer.</summary>
    public IProducer<byte[]?, byte[]?> Producer(TimeSpan giveUpAfter) =>
        ProducerWith(new() { ["message.timeout.ms"] = $"{(int)giveUpAfter.TotalMilliseconds}" }).Build();

    /// <summary>A producer that hands over the client library's statistics, as JSON, ten times a second.</summary>
    public IProducer<byte[]?, byte[]?> ObservedProducer(Action<string> observe) =>
        ProducerWith(new() { ["statistics.interval.ms"] = "100" }).SetStatisticsHandler((_, json) => observe(json)).Build();

    /// <summary>
    /// A consumer in a group, with cooperative rebalancing. It commits, in the background, only the offsets given to
    /// <c>StoreOffset</c>, and starts from the earliest where none is committed.
    /// </summary>
    public ConsumerBuilder<byte[]?, byte[]?> Consumer(string group, bool reportEnds = false)
    {
        var defaults = new Dictionary<string, string>
        {
            // A fetch with nothing to return holds up the connection, and the in-memory cluster always waits it out.
            ["fetch.wait.max.ms"] = "100",
            ["fetch.queue.backoff.ms"] = "20",
            ["queued.max.messages.kbytes"] = "16384",
            ["auto.commit.interval.ms"] = "1000",
            ["topic.metadata.refresh.interval.ms"] = "10000",
        };
        // Under the newer group protocol these are the broker's settings, and the client refuses them.
        if (settings.Client.GetValueOrDefault("group.protocol") != "consumer")
        {
            defaults["partition.assignment.strategy"] = "cooperative-sticky";
            defaults["session.timeout.ms"] = "10000";
            defaults["heartbeat.interval.ms"] = "1000";
        }

        var required = new Dictionary<string, string>
        {
            ["group.id"] = group,
            ["enable.auto.offset.store"] = "false",
            ["auto.offset.reset"] = "earliest",
            ["enable.partition.eof"] = reportEnds ? "true" : "false",
        };
        return new ConsumerBuilder<byte[]?, byte[]?>(Merge(defaults, required))
            .SetLogHandler((_, message) => Log(message))
            .SetErrorHandler((_, error) => Report(error));
    }

    /// <summary>
    /// A consumer that joins no group and is told its partitions. It reports each time it reaches the end of one.
    /// </summary>
    public IConsumer<byte[]?, byte[]?> Reader() => Consumer(new TopicNames(settings.TopicPrefix).Group("reader"), true).Build();

    public IAdminClient Admin(bool createTopicsOnUse = false) =>
        new AdminClientBuilder(Merge([], new() { ["allow.auto.create.topics"] = createTopicsOnUse ? "true" : "false" }))
            .SetLogHandler((_, message) => Log(message))
            .SetErrorHandler((_, error) => Report(error))
            .Build();

    /// <summary>Logs an error that a client goes on after. Each repeats a lost connection several times a second.</summary>
    public void Report(Error error)
    {
        lock (lastLogged)
        {
            if (error.Code != ErrorCode.Local_AllBrokersDown)
            {
                LastError = error.Reason;
            }

            var now = Environment.TickCount64;
            if (!lastLogged.TryGetValue(error.Code, out var last) || now - last > RepeatErrorsAfter.TotalMilliseconds)
            {
                lastLogged[error.Code] = now;
                LogClient(LogLevel.Warning, error.Reason);
            }
        }
    }

    private ProducerBuilder<byte[]?, byte[]?> ProducerWith(Dictionary<string, string> required)
    {
        var defaults = new Dictionary<string, string>
        {
            ["compression.type"] = "lz4",
            ["linger.ms"] = "2",
            // Writers bound what they have in flight themselves.
            ["queue.buffering.max.messages"] = "0",
        };
        required["enable.idempotence"] = "true";
        // A topic that the broker makes on first use has none of the settings that the guarantees rest on.
        required["allow.auto.create.topics"] = "false";
        required["partitioner"] = "murmur2_random";
        required["dotnet.producer.delivery.report.fields"] = "none";
        return new ProducerBuilder<byte[]?, byte[]?>(Merge(defaults, required))
            .SetLogHandler((_, message) => Log(message))
            .SetErrorHandler((_, error) => Report(error));
    }

    private Dictionary<string, string> Merge(Dictionary<string, string> defaults, Dictionary<string, string> required)
    {
        var merged = new Dictionary<string, string>(defaults)
        {
            ["client.id"] = "gofstream",
            ["reconnect.backoff.max.ms"] = "2000",
            ["socket.keepalive.enable"] = "true",
        };
        foreach (var (key, value) in settings.Client.Concat(required))
        {
            merged[key] = value;
        }

        merged["bootstrap.servers"] = bootstrapServers;
        return merged;
    }

    private void Log(LogMessage message)
    {
        // One set of settings serves producers and consumers, so each warns of the other's.
        // Failed connections come as errors too.
        var expected = message.Facility is "CONFWARN" or "FAIL";
        var level = message.Level switch
        {
            SyslogLevel.Debug when settings.Client.ContainsKey("debug") => LogLevel.Information,
            <= SyslogLevel.Warning when !expected => LogLevel.Warning,
            _ => LogLevel.Debug,
        };
        LogClient(level, message.Message);
    }

    [LoggerMessage("Kafka client: {Text}")]
    private partial void LogClient(LogLevel level, string text);
}
