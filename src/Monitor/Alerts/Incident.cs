using GofStream.Contracts;

namespace GofStream.Monitor.Alerts;

/// <summary>An incident that has not ended.</summary>
internal sealed class Incident
{
    /// <summary>See <see cref="FaultKey.Number"/>.</summary>
    public long Fault { get; set; }

    /// <summary>Its latest event, with the latest description of the fault.</summary>
    public required Alert Alert { get; set; }

    /// <summary>Whether any of its events went out unsilenced.</summary>
    public bool Announced { get; set; }

    /// <summary>Whether a silence held back its latest event.</summary>
    public bool HeldBack { get; set; }

    public OperatorNote? Acknowledged { get; set; }

    /// <summary>Keeps the description up to date, without an event.</summary>
    public void Describe(Finding finding) =>
        Alert = Alert with { Summary = finding.Summary, Result = finding.Result, Regions = finding.Regions };

    public void Announce(MonitorContext monitor, Severity severity, Finding finding)
    {
        // Whoever acknowledged it has not seen that it is critical, or has changed.
        Acknowledged = null;
        Describe(finding);
        var isRepeat = Alert.Id.Length > 0 && severity <= Alert.Severity;
        Alert = Alert with
        {
            Severity = isRepeat ? Alert.Severity : severity,
            Changes = isRepeat ? (Alert.Changes ?? 0) + 1 : Alert.Changes,
            Time = finding.Time,
        };
        Publish(monitor);
    }

    /// <summary>Sends its present state as an event, marked as silenced where a silence is in force.</summary>
    public void Publish(MonitorContext monitor)
    {
        HeldBack = monitor.State.Silences.ContainsKey(Alert.Kind);
        Announced |= !HeldBack;
        var change = Alert.Changes is { } number ? $"-{number}" : "";
        Alert = Alert with
        {
            Id = $"{Alert.Incident}-{Words.Name(Alert.Severity)}{change}{(HeldBack ? "-silenced" : "")}",
            Silenced = HeldBack ? true : null,
        };
        monitor.Output.Add(Alert);
    }

    /// <summary>Its last event.</summary>
    public Alert Resolved(Finding finding)
    {
        Describe(finding);
        return Alert with
        {
            Id = $"{Alert.Incident}-resolved",
            State = AlertState.Resolved,
            Time = finding.Time > Alert.Time ? finding.Time : Alert.Time,
            Silenced = Announced ? null : true,
        };
    }
}
