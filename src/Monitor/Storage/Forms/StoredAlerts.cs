using GofStream.Contracts;
using GofStream.Monitor.Alerts;

namespace GofStream.Monitor.Storage;

internal sealed record StoredIncident(Alert Alert, bool Announced, bool HeldBack, OperatorNote? Acknowledged = null, long Fault = 0)
{
    public static StoredIncident From(Incident incident) =>
        new(incident.Alert, incident.Announced, incident.HeldBack, incident.Acknowledged, incident.Fault);

    public static Incidents ToLive(IEnumerable<StoredIncident> firing, string? label) =>
        new(label) { Firing = [.. firing.Select(incident => incident.ToLive())] };

    private Incident ToLive() =>
        new() { Alert = Alert, Announced = Announced, HeldBack = HeldBack, Acknowledged = Acknowledged, Fault = Fault };
}

internal sealed record StoredDetector(
    IReadOnlyList<StoredWindowEvidence> Windows,
    bool IsCritical,
    long WindowsOfFault,
    int Probation,
    int Remedied,
    Evidence? Evidence = null,
    StoredRecovery? Recovery = null)
{
    public static StoredDetector From(ChangeDetector detector) => new(
        detector.Windows.ConvertAll(window => new StoredWindowEvidence(window.Surprise, window.Shared)),
        detector.IsCritical,
        detector.WindowsOfFault,
        detector.Probation,
        detector.Remedied,
        detector.Evidence,
        detector.Recovery is { } recovery ? StoredRecovery.From(recovery) : null);

    public ChangeDetector ToLive() => new()
    {
        Windows = [.. Windows.Select(window => new WindowEvidence(window.Surprise, window.Shared))],
        IsCritical = IsCritical,
        WindowsOfFault = WindowsOfFault,
        Probation = Probation,
        Remedied = Remedied,
        Evidence = Evidence,
        Recovery = Recovery?.ToLive(),
    };
}

internal sealed record StoredWindowEvidence(double Surprise, double Shared);

internal sealed record StoredRecovery(double Needed, double Proof, double Strength, double Weight, int Undecided, double UndecidedSurprise)
{
    public static StoredRecovery From(RecoveryTest test) =>
        new(test.Needed, test.Proof, test.Strength, test.Weight, test.Undecided, test.UndecidedSurprise);

    public RecoveryTest ToLive() => new()
    {
        Needed = Needed,
        Proof = Proof,
        Strength = Strength,
        Weight = Weight,
        Undecided = Undecided,
        UndecidedSurprise = UndecidedSurprise,
    };
}

internal sealed record StoredEmptyWindows(int Streak, bool IsCause, double? Typical = null)
{
    public static StoredEmptyWindows From(EmptyWatch watch) => new(watch.Streak, watch.IsCause, watch.Typical);

    public EmptyWatch ToLive() => new() { Streak = Streak, IsCause = IsCause, Typical = Typical };
}
