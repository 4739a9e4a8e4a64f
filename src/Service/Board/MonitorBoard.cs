using System.Globalization;
using System.Text.Json;
using GofStream.Contracts;

namespace GofStream.Service.Board;

/// <summary>What every replica knows of all monitors, whichever replica runs them. Thread-safe.</summary>
internal sealed class MonitorBoard(BoardLimits limits)
{
    private readonly Lock gate = new();
    private readonly Dictionary<string, MonitorEntry> entries = [];
    private readonly Latest<Incident> incidents = new(limits.Incidents);
    private readonly Latest<AuditEntry> audit = new(limits.AuditRecords);

    // Versions of another replica, or of this one before a restart, say nothing here.
    private readonly string cursorPrefix = $"{Guid.NewGuid():N}"[..8] + '.';
    private TaskCompletionSource? changed;
    private long version;
    private long lastRemoval;
    private int trimmedFor;

    /// <summary>Completes at the next change. Take it before reading, so that none is missed.</summary>
    public Task NextChange => Read(() => (changed ??= new(TaskCreationOptions.RunContinuationsAsynchronously)).Task);

    /// <summary>The worst first, and then by name.</summary>
    public IReadOnlyList<MonitorStatus> Statuses =>
    [
        .. Read(() => entries.Values.Select(entry => entry.Status).OfType<MonitorStatus>().ToList())
            .OrderByDescending(status => status.Health).ThenBy(status => status.Name, StringComparer.Ordinal),
    ];

    public MonitorStatus? StatusOf(string monitor) => Read(() => entries.GetValueOrDefault(monitor)?.Status);

    /// <summary>When the monitor's status was written to the broker.</summary>
    public DateTimeOffset? StatusTimeOf(string monitor) => Read(() => entries.GetValueOrDefault(monitor)?.StatusTime);

    /// <summary>The newest first.</summary>
    public IReadOnlyList<Result> ResultsOf(string monitor, int limit) =>
    [
        .. Read(() => entries.GetValueOrDefault(monitor)?.Results.TakeLast(limit).Reverse().ToList() ?? [])
            .Select(result => JsonSerializer.Deserialize<Result>(result.Json, Messages.Json)!),
    ];

    /// <summary>The maps of one window or else of the latest; null where they are not kept.</summary>
    public WindowMaps? MapsOf(string monitor, string? result) =>
        Read(() => entries.GetValueOrDefault(monitor)?.Maps.LastOrDefault(maps => result is null || maps.Result == result))
            ?.Unpack();

    /// <summary>Those that fire, the most severe first; then those that have resolved, the latest first.</summary>
    public IReadOnlyList<Incident> Incidents(string? monitor) => Read<IReadOnlyList<Incident>>(() =>
    {
        // Statuses say what fires: the alerts topic may have dropped the start of a long incident, and holds no acknowledgements.
        var statuses = entries.Where(entry => monitor is null || entry.Key == monitor).Select(entry => entry.Value.Status);
        var firing = statuses.OfType<MonitorStatus>().SelectMany(FiringOf).Where(incident => !HasResolved(incident));
        var resolved = incidents.Items
            .Where(each => each.State == AlertState.Resolved && (monitor is null || each.Monitor == monitor));
        return
        [
            .. firing.OrderByDescending(incident => incident.Severity).ThenByDescending(incident => incident.Since),
            .. resolved.OrderByDescending(incident => incident.Time),
        ];
    });

    /// <summary>The newest first.</summary>
    public IReadOnlyList<AuditRecord> Audit(string? monitor) =>
    [
        .. Read(() => audit.Items.Select(entry => entry.Record).ToList())
            .Where(record => monitor is null || record.Monitor == monitor)
            .OrderByDescending(record => record.Time),
    ];

    public AuditEntry? AuditOf(string monitor, string id) => Read(() => audit.Find(KeyOf(monitor, id)));

    public OverviewChanges ChangesSince(string? cursor) => Read(() =>
    {
        var since = cursor?.StartsWith(cursorPrefix, StringComparison.Ordinal) == true
            && long.TryParse(cursor.AsSpan(cursorPrefix.Length), CultureInfo.InvariantCulture, out var version)
            && version >= lastRemoval ? version : -1;
        var rows = from entry in entries.Values
                   where entry.Status is not null && entry.Version > since
                   select OverviewRow.Of(entry.Status!, cursorPrefix + entry.Version, FiringOf(entry.Status!), entry.Results);
        return new OverviewChanges(cursorPrefix + this.version, IsWhole: since < 0, [.. rows]);
    });

    public void Set(MonitorStatus status, PackedMaps? maps, DateTimeOffset written) => Change(status.Name, entry =>
    {
        entry.Status = status;
        entry.StatusTime = written;
        if (maps is not null)
        {
            entry.Add(maps);
        }
    });

    public void Remove(string monitor) => Change(monitor, _ =>
    {
        entries.Remove(monitor);
        lastRemoval = version;
    });

    public void Add(string monitor, StoredResult result) => Change(monitor, entry => entry.Add(result));

    public void Add(AuditRecord record, DateTimeOffset written) =>
        Change(record.Monitor, _ => audit.Set(KeyOf(record.Monitor, record.Id), record.Time, new(record, written)));

    public void Add(Alert alert, DateTimeOffset written) => Change(alert.Monitor, entry =>
    {
        // After a crash, the events of an incident that has already ended may come again.
        var before = incidents.Find(alert.Incident);
        if (before?.State != AlertState.Resolved)
        {
            var incident = Incident.Of(alert, before);
            incidents.Set(alert.Incident, written, incident);
            if (before is null && incident.FirstResult is { } onset)
            {
                entry.MarkOnset(onset);
            }
        }
    });

    private static string KeyOf(string monitor, string id) => $"{id}\n{monitor}";

    private bool HasResolved(Incident incident) => incidents.Find(incident.IncidentId)?.State == AlertState.Resolved;

    private IEnumerable<Incident> FiringOf(MonitorStatus status) => status.Alerts.Select(firing =>
        Incident.Of(firing.Alert, incidents.Find(firing.Alert.Incident)) with
        {
            Acknowledged = firing.Acknowledged,
            Silence = firing.Silenced,
        });

    private T Read<T>(Func<T> read)
    {
        lock (gate)
        {
            return read();
        }
    }

    private void Change(string monitor, Action<MonitorEntry> change)
    {
        lock (gate)
        {
            var entry = entries[monitor] = entries.GetValueOrDefault(monitor) ?? new();
            var monitors = entries.Count;
            entry.Version = ++version;
            change(entry);

            // Each share shrinks as monitors appear, also that of a monitor that has gone quiet.
            var hasGrown = monitors > trimmedFor + (trimmedFor / 10);
            trimmedFor = hasGrown ? monitors : trimmedFor;
            foreach (var each in hasGrown ? entries.Values.AsEnumerable() : [entry])
            {
                each.Trim(limits.ResultsEach(monitors), limits.MapBytesEach(monitors));
            }

            changed?.SetResult();
            changed = null;
        }
    }
}

/// <param name="Record">What became of a command.</param>
/// <param name="Written">When that was written to the broker.</param>
internal sealed record AuditEntry(AuditRecord Record, DateTimeOffset Written);
