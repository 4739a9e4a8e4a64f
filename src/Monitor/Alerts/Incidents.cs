using GofStream.Contracts;
using GofStream.Monitor.Storage;

namespace GofStream.Monitor.Alerts;

/// <summary>What is to be said about an incident.</summary>
internal sealed record Finding(
    DateTimeOffset Time, string Summary, string? Result = null, IReadOnlyList<RegionVerdict>? Regions = null);

/// <summary>The incidents of one label, or of the source as a whole, that have not ended.</summary>
/// <param name="label">The label that their alerts name.</param>
internal sealed class Incidents(string? label)
{
    public List<Incident> Firing { get; init; } = [];

    public Incident? Find(AlertKind kind) => Firing.Find(incident => incident.Alert.Kind == kind);

    /// <summary>Begins an incident, or raises the severity of the one that fires.</summary>
    public void Fire(MonitorContext monitor, AlertKind kind, Severity severity, Finding finding)
    {
        var incident = Find(kind) ?? Begin(monitor, kind, finding);
        incident.Announce(monitor, severity, finding);
    }

    public void Resolve(MonitorOutput output, AlertKind kind, Finding finding)
    {
        if (Find(kind) is { } incident)
        {
            Firing.Remove(incident);
            output.Add(incident.Resolved(finding));
        }
    }

    private Incident Begin(MonitorContext monitor, AlertKind kind, Finding finding)
    {
        var counts = monitor.State.IncidentCounts;
        counts[kind] = counts.GetValueOrDefault(kind) + 1;
        var id = Digest.Of(monitor.Name).With((long)kind).With(counts[kind]).With(finding.Result).With(finding.Time.UtcTicks);
        var incident = new Incident
        {
            Alert = new()
            {
                Id = "",
                Incident = id.ToString(),
                Monitor = monitor.Name,
                Label = label,
                Kind = kind,
                State = AlertState.Firing,
                Severity = Severity.Warning,
                Time = finding.Time,
                Since = finding.Time,
                Summary = "",
            },
        };
        Firing.Add(incident);
        return incident;
    }
}
