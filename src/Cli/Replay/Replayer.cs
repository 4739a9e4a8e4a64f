using GofStream.Configuration;
using GofStream.Contracts;
using GofStream.Ingest;
using GofStream.Monitor;

namespace GofStream.Cli.Replay;

/// <summary>Feeds messages to the decoders and monitors that the service uses, as one partition with no clock would.</summary>
internal sealed class Replayer
{
    private readonly MessageBinner binner;
    private readonly Dictionary<string, MonitorSettings> definitions;
    private readonly OrderedDictionary<string, MonitorMachine> monitors = [];
    private readonly int threads;
    private readonly ReplayReport report;
    private readonly CancellationToken cancellation;

    /// <summary>Stands in for the Kafka timestamp: a batch with no time gets that of the batch before it.</summary>
    private DateTimeOffset time = DateTimeOffset.UnixEpoch;
    private RecentRuns runs = RecentRuns.None;
    private long offset;

    public Replayer(Settings settings, int threads, ReplayReport report, CancellationToken cancellation)
    {
        if (settings.Monitors.Count == 0)
        {
            throw new InputException(
                "the configuration has no monitors; `gofstream init FILE` writes one from a sample of your data");
        }

        this.threads = threads;
        this.report = report;
        this.cancellation = cancellation;
        binner = new MessageBinner(settings.Subscriptions);
        definitions = settings.Monitors.ToDictionary(monitor => monitor.Name);
        foreach (var subscription in settings.Subscriptions.Where(subscription => !subscription.IsPattern))
        {
            Start(subscription.Name, subscription.Name);
        }
    }

    public void Take(FileMessage message)
    {
        cancellation.ThrowIfCancellationRequested();
        var ingested = binner.Bin(message.Value, message.Key, time);
        var origin = new Origin("replay", 0, offset++);
        report.Read(ingested, message.Origin, origin);
        foreach (var batch in ingested.Batches)
        {
            time = batch.Time;
            if ((monitors.GetValueOrDefault(batch.Monitor) ?? Start(batch.Monitor, batch.Definition)) is { } monitor)
            {
                report.Write(monitor, monitor.Apply(new DataRecord(batch, origin, DateTimeOffset.UnixEpoch), cancellation));
                report.Write(monitor, monitor.Settle(cancellation));
            }
            else
            {
                report.Refuse(message.Origin, $"a new source would pass the limit of {MonitorSettings.MostMonitors:N0} monitors");
            }
        }

        foreach (var boundary in ingested.Boundaries)
        {
            var run = new RunRecord(boundary, DateTimeOffset.UnixEpoch) { WaitsForItsTime = true };
            runs = runs.After(run);
            foreach (var monitor in monitors.Values)
            {
                report.Write(monitor, monitor.Apply(run, cancellation));
            }
        }
    }

    /// <summary>Closes the last windows, and says how each monitor stands.</summary>
    public IReadOnlyList<(MonitorSettings Settings, MonitorStatus Status)> Finish()
    {
        foreach (var monitor in monitors.Values)
        {
            report.Write(monitor, monitor.Finish(cancellation));
        }

        return [.. monitors.Values.Select(monitor => (monitor.Settings, monitor.Status()))];
    }

    private MonitorMachine? Start(string name, string definition)
    {
        if (monitors.Count >= MonitorSettings.MostMonitors)
        {
            return null;
        }

        var monitor = monitors[name] = new MonitorMachine(definitions[definition], name) { Threads = threads };
        foreach (var run in runs.Boundaries)
        {
            monitor.Apply(run, cancellation);
        }

        return monitor;
    }
}
