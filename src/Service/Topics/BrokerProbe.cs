using Confluent.Kafka;
using GofStream.Configuration;
using GofStream.Service.Hosting;
using GofStream.Service.Kafka;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace GofStream.Service.Topics;

/// <summary>Where the input topics, the binned topic and the state topic ended at a moment.</summary>
/// <param name="Time">Read before the broker was asked, so every message stored by then lies below its partition's end.</param>
/// <param name="Inputs">The number of partitions of each input topic that exists.</param>
/// <param name="Ends">Partitions whose leader did not answer are left out.</param>
internal sealed record TopicEnds(
    DateTimeOffset Time, IReadOnlyDictionary<string, int> Inputs, IReadOnlyDictionary<TopicPartition, long> Ends);

/// <summary>The oldest message of each input partition that has one, as of a moment before the broker was asked.</summary>
internal sealed record TopicStarts(DateTimeOffset Time, IReadOnlyDictionary<TopicPartition, OldestMessage> Starts);

/// <param name="Offset">Its offset.</param>
/// <param name="Timestamp">Its Kafka timestamp, in milliseconds.</param>
internal sealed record OldestMessage(long Offset, long Timestamp);

/// <summary>Keeps asking the broker where the topics start and end. Lag, readiness and the clock all come from that.</summary>
internal sealed partial class BrokerProbe(
    KafkaSettings settings,
    KafkaTopicAdmin admin,
    TopicSetup setup,
    LossWatch loss,
    Interruptions interruptions,
    FatalErrors fatal,
    TimeProvider time,
    ILogger<BrokerProbe> logger)
    : BackgroundService
{
    private static readonly TimeSpan Period = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan RecountAfter = TimeSpan.FromSeconds(5);

    private readonly Dictionary<TopicPartition, long> ownEnds = [];
    private Dictionary<string, int> inputs = [];

    public TopicEnds? Latest { get; private set; }

    public TopicStarts? Starts { get; private set; }

    /// <summary>The configured input topics that the broker does not have, or does not show.</summary>
    public IReadOnlyList<string> MissingInputs { get; private set; } = [];

    private IEnumerable<TopicPartition> InputPartitions =>
        inputs.SelectMany(input => Enumerable.Range(0, input.Value).Select(partition => new TopicPartition(input.Key, partition)));

    protected override Task ExecuteAsync(CancellationToken stoppingToken) => fatal.GuardAsync(async () =>
    {
        var layout = await setup.Ready.WaitAsync(stoppingToken);
        using var timer = new PeriodicTimer(Period, time);
        do
        {
            try
            {
                await AskAsync(layout).WaitAsync(stoppingToken);
            }
            catch (KafkaException)
            {
                // The clients log it, and readiness goes by the age of the last answer.
            }
        }
        while (await timer.WaitForNextTickAsync(stoppingToken));
    });

    private async Task AskAsync(TopicLayout layout)
    {
        var now = time.GetUtcNow();
        if (Starts is null || now - Starts.Time > RecountAfter)
        {
            CountInputs(layout.Names.Batches);
            Starts = new(now, await admin.ReadOldestAsync(InputPartitions));
        }

        var own = layout.PartitionsOf(layout.Names.Binned).Concat(layout.PartitionsOf(layout.Names.State)).ToList();
        var ends = await admin.ReadEndsAsync(InputPartitions.Concat(own));
        foreach (var partition in own.Where(ends.ContainsKey))
        {
            NoteOwnEnd(partition, ends[partition]);
        }

        Latest = ends.Count > 0 ? new(now, inputs, ends) : Latest;
    }

    // Monitors go by offsets, and their checkpoints build on earlier ones, so both must be recovered from what is left.
    private void NoteOwnEnd(TopicPartition partition, long end)
    {
        if (ownEnds.TryGetValue(partition, out var before) && end < before)
        {
            loss.Shrank(partition, before, end);
            interruptions.Report($"Topic {partition.Topic} was made again, or the broker lost data.");
        }

        ownEnds[partition] = end;
    }

    private void CountInputs(string batches)
    {
        // A broker that has just started knows no topic. To leave inputs out would let the clock run ahead of their data.
        var counts = settings.InputTopics.Prepend(batches).ToDictionary(topic => topic, CountReadable);
        if (counts[batches] == 0)
        {
            throw new KafkaException(ErrorCode.UnknownTopicOrPart);
        }

        var missing = counts.Keys.Where(topic => counts[topic] == 0).ToList();
        foreach (var topic in missing.Except(MissingInputs))
        {
            LogMissing(topic);
        }

        MissingInputs = missing;
        inputs = counts.Where(count => count.Value > 0).ToDictionary();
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
