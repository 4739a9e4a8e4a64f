using GofStream.Contracts;
using GofStream.Monitor.Storage;

namespace GofStream.Monitor.Alerts;

/// <summary>What is to be said about an incident.</summary>
internal sealed record Finding(
    DateTimeOffset Time, string Summary, string? Result = null, IReadOnlyList<RegionVerdict>? Regions = null);

/// <summary>An incident that has not ended.</summary>
internal sealed class Incident
{
    /// <summary>Its latest event, with the latest description of the fault.</summary>
    public required Alert Alert { get; set; }

    /// <summary>Whether any of its events went out unsilenced.</summary>
    public bool Announced { get; set; }

    /// <summary>Whether a silence held back its latest event.</summary>
    public bool HeldBack { get; set; }

    public OperatorNote? Acknowledged { get; set; }
}

/// <summary>A monitor's firing alerts, at most one of each kind, and the silences over them.</summary>
internal sealed class Incidents
{
    public SortedDictionary<AlertKind, Incident> Firing { get; init; } = [];

    public SortedDictionary<AlertKind, OperatorNote> Silences { get; init; } = [];

    /// <summary>The incidents of each kind so far, which numbers their ids.</summary>
    public SortedDictionary<AlertKind, long> Counts { get; init; } = [];

    /// <summary>Begins an incident, or raises the severity of the one that fires.</summary>
    public void Fire(MonitorContext monitor, AlertKind kind, Severity severity, Finding finding)
    {
        if (!Firing.TryGetValue(kind, out var incident))
        {
            Counts[kind] = Counts.GetValueOrDefault(kind) + 1;
            var id = Digest.Of(monitor.Name).With((long)kind).With(Counts[kind]).With(finding.Result).With(finding.Time.UtcTicks);
            Firing[kind] = incident = new()
            {
                Alert = new()
                {
                    Id = "",
                    Incident = id.ToString(),
                    Monitor = monitor.Name,
                    Kind = kind,
                    State = AlertState.Firing,
                    Severity = severity,
                    Time = finding.Time,
                    Since = finding.Time,
                    Summary = "",
                },
            };
        }

        // Whoever acknowledged a warning has not seen that it is critical.
        incident.Acknowledged = null;
        Publish(monitor, incident, Describe(incident.Alert, finding) with { Severity = severity, Time = finding.Time });
    }

    /// <summary>Keeps the description of a firing incident up to date, without an event.</summary>
    public void Update(AlertKind kind, Finding finding)
    {
        if (Firing.TryGetValue(kind, out var incident))
        {
            incident.Alert = Describe(incident.Alert, finding);
        }
    }

    public void Resolve(MonitorContext monitor, AlertKind kind, Finding finding)
    {
        if (Firing.Remove(kind, out var incident))
        {
            monitor.Output.Add(Describe(incident.Alert, finding) with
            {
                Id = $"{incident.Alert.Incident}-resolved",
                State = AlertState.Resolved,
                Time = finding.Time > incident.Alert.Time ? finding.Time : incident.Alert.Time,
                Silenced = incident.Announced ? null : true,
            });
        }
    }

    /// <summary>Ends a silence, and announces what it held back if that still fires.</summary>
    public void Unsilence(MonitorContext monitor, AlertKind kind)
    {
        monitor.Output.Changed |= Silences.Remove(kind);
        if (Firing.TryGetValue(kind, out var incident) && incident.HeldBack)
        {
            Publish(monitor, incident, incident.Alert);
        }
    }

    private static Alert Describe(Alert alert, Finding finding) =>
        alert with { Summary = finding.Summary, Result = finding.Result, Regions = finding.Regions };

    private void Publish(MonitorContext monitor, Incident incident, Alert alert)
    {
        incident.HeldBack = Silences.ContainsKey(alert.Kind);
        incident.Announced |= !incident.HeldBack;
        incident.Alert = alert with
        {
            Id = $"{alert.Incident}-{Words.Name(alert.Severity)}{(incident.HeldBack ? "-silenced" : "")}",
            Silenced = incident.HeldBack ? true : null,
        };
        monitor.Output.Add(incident.Alert);
    }
}
