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

    public Incident? Find(FaultKey fault) => Firing.Find(incident => incident.Alert.Kind == fault.Kind && incident.Fault == fault.Number);

    public void Apply(MonitorContext monitor, FaultReport report)
    {
        var incident = Find(report.Fault);
        var finding = report.Finding;
        switch (report)
        {
            case FaultReport.Announced { Severity: var severity }:
                (incident ?? Begin(monitor, report.Fault, finding)).Announce(monitor, severity, finding);
                break;
            case FaultReport.Described when incident is not null:
                incident.Describe(finding);
                break;
            case FaultReport.Widened when incident is not null:
                incident.Fault = 0;
                incident.Describe(finding);
                break;
            case FaultReport.Ended { HasRecovered: var hasRecovered } when incident is not null:
                var lasted = hasRecovered ? finding.Time - incident.Alert.Since!.Value : TimeSpan.Zero;
                Firing.Remove(incident);
                monitor.Output.Add(incident.Resolved(finding with { Summary = Summaries.After(finding.Summary, lasted) }));
                break;
        }
    }

    /// <summary>Ends every incident of some kinds.</summary>
    public void EndAll(MonitorOutput output, Finding why, params AlertKind[] kinds)
    {
        foreach (var incident in Firing.FindAll(incident => kinds.Contains(incident.Alert.Kind)))
        {
            Firing.Remove(incident);
            output.Add(incident.Resolved(why));
        }
    }

    private Incident Begin(MonitorContext monitor, FaultKey fault, Finding finding)
    {
        var kind = fault.Kind;
        var counts = monitor.State.IncidentCounts;
        counts[kind] = counts.GetValueOrDefault(kind) + 1;
        var id = Digest.Of(monitor.Name).With((long)kind).With(counts[kind]).With(finding.Result).With(finding.Time.UtcTicks);
        var incident = new Incident
        {
            Fault = fault.Number,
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
