using Confluent.Kafka;
using GofStream.Configuration;
using GofStream.Service.Hosting;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace GofStream.Service.Topics;

/// <summary>Where the input topics and the binned topic ended at a moment.</summary>
/// <param name="Time">Read before the broker was asked, so every message stored by then lies below its partition's end.</param>
/// <param name="Inputs">The number of partitions of each input topic that exists.</param>
/// <param name="Ends">Partitions whose leader did not answer are left out.</param>
internal sealed record TopicEnds(
    DateTimeOffset Time, IReadOnlyDictionary<string, int> Inputs, IReadOnlyDictionary<TopicPartition, long> Ends);

/// <summary>
/// Sets the topics up, and then keeps asking the broker where they end. Lag, readiness and the clock all come from that.
/// </summary>
internal sealed partial class BrokerProbe(
    KafkaSettings settings,
    KafkaTopicAdmin admin,
    TopicSetup setup,
    FatalErrors fatal,
    TimeProvider time,
    ILogger<BrokerProbe> logger)
    : BackgroundService
{
    private static readonly TimeSpan Period = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan RecountAfter = TimeSpan.FromSeconds(15);

    public TopicEnds? Latest { get; private set; }

    /// <summary>The configured input topics that the broker does not have, or does not show.</summary>
    public IReadOnlyList<string> MissingInputs { get; private set; } = [];

    protected override Task ExecuteAsync(CancellationToken stoppingToken) => fatal.GuardAsync(async () =>
    {
        await setup.RunAsync(stoppingToken);
        var layout = await setup.Ready;
        using var timer = new PeriodicTimer(Period, time);
        Dictionary<string, int>? inputs = null;
        var counted = DateTimeOffset.MinValue;
        do
        {
            try
            {
                var now = time.GetUtcNow();
                if (inputs is null || now - counted > RecountAfter)
                {
                    inputs = CountInputs(layout.Names.Batches);
                    counted = now;
                }

                var partitions = inputs.SelectMany(
                    input => Enumerable.Range(0, input.Value).Select(n => new TopicPartition(input.Key, n)));
                var ends = await admin.ReadEndsAsync(partitions.Concat(layout.PartitionsOf(layout.Names.Binned)))
                    .WaitAsync(stoppingToken);
                Latest = ends.Count > 0 ? new(now, inputs, ends) : Latest;
            }
            catch (KafkaException)
            {
                // The clients log it, and readiness goes by the age of the last answer.
            }
        }
        while (await timer.WaitForNextTickAsync(stoppingToken));
    });

    private Dictionary<string, int> CountInputs(string batches)
    {
        var counts = settings.InputTopics.Prepend(batches).ToDictionary(topic => topic, CountReadable);
        var missing = counts.Keys.Where(topic => counts[topic] == 0).ToList();
        foreach (var topic in missing.Except(MissingInputs))
        {
            LogMissing(topic);
        }

        MissingInputs = missing;
        return counts.Where(count => count.Value > 0).ToDictionary();
    }

    private int CountReadable(string topic)
    {
        try
        {
            return admin.CountPartitions(topic) ?? 0;
        }
        catch (KafkaException refusal) when (refusal.Error.Code == ErrorCode.TopicAuthorizationFailed)
        {
            return 0;
        }
    }

    [LoggerMessage(LogLevel.Warning, "Input topic {Topic} does not exist or may not be read; it is read as soon as that changes")]
    private partial void LogMissing(string topic);
}
