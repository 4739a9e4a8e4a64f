using GofStream.Contracts;

namespace GofStream.Monitor.Alerts;

/// <summary>What a window does to an alert.</summary>
internal enum Change
{
    None,
    Warning,
    Critical,
    Recovery,
}

/// <summary>Turns a series of p-values into the beginnings and ends of incidents.</summary>
internal sealed class ChangeDetector
{
    /// <summary>After an operator's remedy, one good window among so many ends an incident.</summary>
    public const int WindowsAfterRemedy = 2;

    /// <summary>How much more evidence, in powers of ten, makes a warning critical.</summary>
    private const double CriticalMargin = 3;

    /// <summary>Windows that average p ≤ 0.001 show a sudden fault, for which a warning would only lose time.</summary>
    private const double SuddenSurprise = 6.9;

    /// <summary>An incident that starts within so many windows of the last one's end needs twice the proof to end.</summary>
    private const int RelapseWindows = 20;

    /// <summary>After an operator's remedy, one window with a p-value above this ends the incident.</summary>
    private const double RemedyPValue = 0.01;

    /// <summary>The latest windows since the last incident or remedy, the oldest first.</summary>
    public List<WindowEvidence> Windows { get; init; } = [];

    public Evidence? Evidence { get; set; }

    /// <summary>Null while no alert fires.</summary>
    public RecoveryTest? Recovery { get; set; }

    public bool IsCritical { get; set; }

    /// <summary>While an alert fires: the windows since the change seems to have begun.</summary>
    public long WindowsOfFault { get; set; }

    /// <summary>The windows left in which a new incident counts as a relapse.</summary>
    public int Probation { get; set; }

    /// <summary>The windows left in which one good one ends the incident.</summary>
    public int Remedied { get; set; }

    public bool IsFiring => Recovery is not null;

    public Severity Severity => IsCritical ? Severity.Critical : Severity.Warning;

    /// <summary>Whether window after window differs, yet so much of their noise is shared that they add up to no alert.</summary>
    public bool IsCapped =>
        !IsFiring && Windows.Count >= 8 && Windows.TakeLast(8).All(window => window is { Surprise: > 4.6, Shared: > 0.25 });

    /// <param name="pValue">The window's.</param>
    /// <param name="shared">See <see cref="WindowEvidence.Shared"/>.</param>
    /// <param name="chance">The chance of a false alarm that this window may take.</param>
    public Change Observe(double pValue, double shared, double chance)
    {
        var surprise = -Math.Log(Math.Max(pValue, double.Epsilon));
        Windows.RemoveRange(0, Math.Max(Windows.Count + 1 - EvidenceScan.LongestSpan, 0));
        Windows.Add(new(surprise, shared));
        var scan = EvidenceScan.Of(Windows);
        var threshold = -Math.Log10(chance);
        var isCritical = scan.Level >= threshold + CriticalMargin
            || (scan.Level >= threshold && scan.MeanSurprise >= SuddenSurprise);
        Evidence = new(
            Math.Round(scan.Level, 2), Math.Round(threshold, 2), Math.Round(threshold + CriticalMargin, 2), scan.Windows);
        if (Recovery is null)
        {
            Probation = Math.Max(Probation - 1, 0);
            if (scan.Level < threshold)
            {
                return Change.None;
            }

            Recovery = RecoveryTest.After(scan, isRelapse: Probation > 0);
            IsCritical = isCritical;
            WindowsOfFault = scan.Windows;
            return isCritical ? Change.Critical : Change.Warning;
        }

        WindowsOfFault++;
        if (Recovery.Observe(surprise) || (Remedied > 0 && pValue > RemedyPValue))
        {
            Windows.Clear();
            Recovery = null;
            Remedied = 0;
            BeginProbation();
            Evidence = Evidence with { Level = 0, Windows = 0 };
            return Change.Recovery;
        }

        Remedied = Math.Max(Remedied - 1, 0);
        var escalates = isCritical && !IsCritical;
        IsCritical |= isCritical;
        return escalates ? Change.Critical : Change.None;
    }

    /// <summary>An incident has ended, so one that begins soon is a relapse.</summary>
    public void BeginProbation() => Probation = RelapseWindows;

    /// <summary>Takes back the alert that has just begun: it is too small to matter, or is followed elsewhere.</summary>
    public void Dismiss(bool keepsEvidence)
    {
        Recovery = null;
        if (!keepsEvidence)
        {
            Windows.Clear();
        }
    }

    /// <summary>The question has changed, by a mask or another reference, so the evidence so far is void.</summary>
    public void StartAfresh()
    {
        Windows.Clear();
        Remedied = IsFiring ? WindowsAfterRemedy : 0;
        Evidence = Evidence is null ? null : Evidence with { Level = 0, Windows = 0 };
    }
}
