using GofStream.Ingest;
using GofStream.Monitor;
using GofStream.Stats;

namespace GofStream.Configuration.Monitors;

/// <summary>Checks <c>monitors</c> and <c>alerts</c> as a whole: the names, and the budget that the monitors share.</summary>
internal static class MonitorsValidator
{
    public const int MostMonitors = MonitorSettings.MostMonitors;

    public static (MonitorSettings[] Monitors, Subscription[] Subscriptions) Validate(
        RootDocument root, KafkaSettings kafka, ConfigScope scope)
    {
        var documents = root.Monitors ?? [];
        if (documents.Count > MostMonitors)
        {
            scope["monitors"].Error(
                $"{documents.Count:N0} monitors are above the limit of {MostMonitors:N0}; split them between services");
            return ([], []);
        }

        var shared = ReadBudget(root.Alerts?.FalseAlarmEvery, scope["alerts"]["falseAlarmEvery"])
            ?? FalseAlarmBudget.Every(FalseAlarmBudget.DefaultTime);
        var sharers = Math.Max(documents.Count(document => document?.FalseAlarmEvery is null), 1);
        CheckSilence(root.Alerts?.NoDataAfter, scope["alerts"]["noDataAfter"]);
        var entries = new List<(MonitorSettings Settings, Subscription Subscription)>();
        for (var i = 0; i < documents.Count; i++)
        {
            var place = scope["monitors"][i];
            if (documents[i] is not { } document)
            {
                continue;
            }

            var (settings, subscription) = MonitorValidator.Validate(document, place);
            var sources = ReadSources(document, subscription, place["sources"]);
            CheckSilence(document.NoDataAfter, place["noDataAfter"]);
            CheckTopic(document.Topic, kafka, place["topic"]);
            CheckTopic(document.RunTopic, kafka, place["runTopic"]);
            entries.Add((
                settings with
                {
                    Budget = ReadBudget(document.FalseAlarmEvery, place["falseAlarmEvery"])
                        ?? shared with { SharedBy = (double)sharers * sources },
                    NoDataAfter = document.NoDataAfter ?? root.Alerts?.NoDataAfter,
                },
                subscription));
        }

        CheckNames(documents, scope["monitors"]);
        return ([.. entries.Select(entry => entry.Settings)], [.. entries.Select(entry => entry.Subscription)]);
    }

    // Two monitors of one name would share a log and a checkpoint. A pattern's monitors are named below the entry's name.
    private static void CheckNames(IReadOnlyList<MonitorDocument?> documents, ConfigScope scope)
    {
        var first = new Dictionary<string, int>();
        var patterns = documents
            .Where(document =>
                document is { Name: not null, Merge: not true } && (document.Source ?? document.Name).AsSpan().ContainsAny('*', '?'))
            .Select(document => document!.Name + "/")
            .ToArray();
        for (var i = 0; i < documents.Count; i++)
        {
            if (documents[i]?.Name is not { } name)
            {
                continue;
            }

            if (!first.TryAdd(name, i))
            {
                scope[i]["name"].Error($"{Names.Quote(name)} is already the name of monitors[{first[name]}]; give each its own");
            }
            else if (Array.Find(patterns, prefix => name.StartsWith(prefix, StringComparison.Ordinal)) is { } prefix)
            {
                scope[i]["name"].Error($"names that start with {Names.Quote(prefix)} belong to a pattern; choose another");
            }
        }
    }

    private static int ReadSources(MonitorDocument document, Subscription subscription, ConfigScope scope)
    {
        if (document.Sources is not null && !subscription.IsPattern)
        {
            scope.Error(
                subscription.Merges ? "is not needed with merge; remove it" : "belongs to a source pattern such as ecal/*; remove it");
        }
        else if (document.Sources is < 1 or > MostMonitors)
        {
            scope.Error($"{document.Sources} must be between 1 and {MostMonitors:N0}");
        }

        return subscription.IsPattern ? document.Sources ?? MostMonitors : 1;
    }

    private static void CheckTopic(string? topic, KafkaSettings kafka, ConfigScope scope)
    {
        if (topic is not null && topic != $"{kafka.TopicPrefix}.batches" && !kafka.InputTopics.Contains(topic))
        {
            scope.Error($"{Names.Quote(topic)} is not read; add it to kafka.inputTopics");
        }
    }

    private static FalseAlarmBudget? ReadBudget(string? text, ConfigScope scope) => text is null ? null : scope.Try(() =>
        Scalars.TryNumber(text, out var windows) ? FalseAlarmBudget.Every(windows)
        : Scalars.TryDuration(text, out var time) ? FalseAlarmBudget.Every(time)
        : throw new RefusalException(
            $"{Names.Quote(text)} is neither a number of windows, such as 10000, nor a time, such as 30d"));

    private static void CheckSilence(TimeSpan? silence, ConfigScope scope)
    {
        if (silence < TimeSpan.FromSeconds(1) || silence > TimeSpan.FromDays(3_650))
        {
            scope.Error("must be between 1s and 10y");
        }
    }
}
