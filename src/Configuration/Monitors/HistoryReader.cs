using GofStream.Contracts;
using GofStream.Ingest;
using GofStream.Monitor;

namespace GofStream.Configuration.Monitors;

/// <summary>Reads the files of a <c>history</c> as <c>replay</c> would, into the batches of one entry of the configuration.</summary>
internal static class HistoryReader
{
    /// <exception cref="InputException">A file cannot be read, or none has a batch for the monitor.</exception>
    public static History Read(string path, Subscription monitor, ReadOptions reading, ConfigScope scope)
    {
        var name = Path.GetFileName(path);
        var files = FileSeries.Expand(scope.ResolvePath(path));
        var problems = new List<string>();
        var unread = new HashSet<string>();
        var history = new History(name, Batches(files, monitor, reading, problems, unread));

        // Earlier data often carry another name. Where they are all of one source, there is no doubt whose they are.
        if (!history.Sources.Any() && !monitor.HasWildcards && unread.ToList() is [var only])
        {
            var renamed = Batches(files, monitor with { Source = only }, reading, problems, unread);
            history = new History(name, renamed.Select(batch => batch with { Source = monitor.Source }));
        }

        if (!history.Sources.Any())
        {
            throw new InputException(problems.FirstOrDefault()
                ?? $"{name} has no batch of {Names.Quote(monitor.Source)}; it has {Suggestions.List(unread.DefaultIfEmpty("no data"))}");
        }

        if (problems.Count > 0)
        {
            scope.Warn($"{Words.Count(problems.Count, "message")} could not be used; the first is {problems[0]}");
        }

        return history;
    }

    private static IEnumerable<BinnedBatch> Batches(
        IReadOnlyList<string> files, Subscription monitor, ReadOptions reading, List<string> problems, HashSet<string> unread)
    {
        var binner = new MessageBinner([monitor]);
        var time = DateTimeOffset.UnixEpoch;
        foreach (var message in files.SelectMany(file => FileMessages.Read(file, new() { Subscriptions = [monitor] }, reading)))
        {
            var ingested = binner.Bin(message.Value, message.Key, time);
            problems.AddRange(ingested.Rejections.Select(rejection => $"{message.Origin}: {rejection.Message}"));
            if (ingested.UnreadSource is { } source)
            {
                unread.Add(source);
            }

            foreach (var batch in ingested.Batches)
            {
                time = batch.Time;
                yield return batch;
            }
        }
    }
}
