using System.Globalization;
using GofStream.Service.Kafka;

namespace GofStream.Service.Topics;

/// <summary>What one topic must be like: the settings it is created with, and what is wrong with one that differs.</summary>
internal sealed record TopicPlan(string Name, IReadOnlyDictionary<string, string> Settings)
{
    private const string Policy = "cleanup.policy";
    private const string Retention = "retention.ms";

    /// <summary>Whether what it holds cannot be made again.</summary>
    private bool HoldsState { get; init; }

    public static IReadOnlyList<TopicPlan> All(TopicNames names) =>
    [
        Kept(names.Batches, days: 7),
        Kept(names.Binned, days: 7),
        Compacted(names.State) with { HoldsState = true },
        Compacted(names.Views),
        Kept(names.Results, days: 7),
        Kept(names.Alerts, days: 90),
        Kept(names.DeadLetters, days: 14),
        new(names.Audit, new Dictionary<string, string> { [Policy] = "delete", [Retention] = "-1" }),
    ];

    /// <summary>What follows from the settings that the topic really has, which are null where the broker does not tell.</summary>
    public IEnumerable<TopicProblem> Check(IReadOnlyDictionary<string, string>? actual, int partSize, AdminCommands commands)
    {
        if (actual is null)
        {
            yield return new(
                $"The broker does not show the settings of topic {Name}, so they are unchecked. Allow DescribeConfigs.", false);
            yield break;
        }

        var wanted = Settings[Policy];
        if (actual.GetValueOrDefault(Policy, wanted) is var policy && policy != wanted)
        {
            var isKeptForEver = Number(actual, Retention) == -1 && Number(actual, "retention.bytes") == -1;
            var (effect, isFatal) = wanted switch
            {
                "delete" => ("compaction would erase records that are still needed", true),
                _ when isKeptForEver => ("it may grow without end", false),
                _ => ("records expire that are still needed", HoldsState),
            };
            yield return new(
                $"Topic {Name} has {Policy}={policy}, so {effect}. Set {Policy}={wanted} on it: {commands.Set(Name, Policy, wanted)}",
                isFatal);
        }

        if (Number(actual, "max.message.bytes") is { } limit && limit < 2L * partSize)
        {
            yield return new(
                $"Topic {Name} takes messages of at most {limit} bytes. Set kafka.client.message.max.bytes to {limit}.", true);
        }

        if (wanted == "delete" && Number(actual, Retention) is > 0 and < 3_600_000 and var retention)
        {
            yield return new(
                $"Topic {Name} keeps records for {retention / 1000} s, so an outage longer than that loses them. "
                + $"Raise its {Retention}.",
                false);
        }
    }

    private static long? Number(IReadOnlyDictionary<string, string> settings, string key) =>
        long.TryParse(settings.GetValueOrDefault(key), CultureInfo.InvariantCulture, out var number) ? number : null;

    private static TopicPlan Kept(string name, long days) =>
        new(name, new Dictionary<string, string> { [Policy] = "delete", [Retention] = $"{days * 86_400_000}" });

    // The broker never compacts the segment being written, and a new owner reads all of it: small segments keep recovery short.
    private static TopicPlan Compacted(string name) => new(name, new Dictionary<string, string>
    {
        [Policy] = "compact",
        ["segment.bytes"] = $"{64 << 20}",
        ["min.cleanable.dirty.ratio"] = "0.2",
    });
}

/// <param name="Text">What is wrong and how to mend it.</param>
/// <param name="IsFatal">Whether the service must not run with it.</param>
internal sealed record TopicProblem(string Text, bool IsFatal);
