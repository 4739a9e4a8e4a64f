using GofStream.Configuration;
using GofStream.Ingest;
using GofStream.Monitor;
using GofStream.Service.Checkpoints;

namespace GofStream.Service.Monitors;

/// <summary>The configured monitors, by name.</summary>
internal sealed class MonitorCatalog(Settings settings)
{
    private readonly Dictionary<string, MonitorSettings> entries = settings.Monitors.ToDictionary(monitor => monitor.Name);
    private readonly Dictionary<string, Subscription> sources =
        settings.Subscriptions.ToDictionary(subscription => subscription.Name);

    /// <summary>The entries that are one monitor each, as opposed to those with a pattern of sources.</summary>
    public IEnumerable<MonitorSettings> Fixed => entries.Values.Where(monitor => !sources[monitor.Name].IsPattern);

    public MonitorSettings? Find(string definition) => entries.GetValueOrDefault(definition);

    /// <summary>
    /// The monitor under today's settings, and what their changes made it say; null if no entry gives its name any more.
    /// </summary>
    public (MonitorMachine Machine, MonitorOutput Output)? Restore(SavedMonitor saved)
    {
        var checkpoint = saved.ReadCheckpoint();
        var owner = sources.GetValueOrDefault(saved.Head.Name) is { IsPattern: false } named
            ? named
            : sources.Values.FirstOrDefault(entry =>
                entry.IsPattern && entry.Matches(checkpoint.Source) && entry.MonitorFor(checkpoint.Source) == saved.Head.Name);
        return owner is null ? null : checkpoint.Resume(entries[owner.Name]);
    }
}
