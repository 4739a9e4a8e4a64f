using GofStream.Contracts;
using GofStream.Monitor.Evaluation;

namespace GofStream.Monitor.Alerts;

/// <summary>The <c>rate</c> alert of a label.</summary>
internal static class RateAlerts
{
    private static readonly FaultKey Key = new(AlertKind.Rate);

    /// <summary>Whether the window's rate is called drift, and what it says of the fault.</summary>
    public static (bool Drifts, FaultReport? Report) Observe(ClosedWindow window, double chance)
    {
        if (window.Rate is not { } rate)
        {
            return (false, null);
        }

        var changes = window.Label.RateChanges;
        var change = changes.Observe(rate.Verdict.PValue, rate.Shared, chance);
        var drifts = rate.Verdict.PValue <= Verdicts.LevelFor(changes.IsFiring);
        return change switch
        {
            Change.Warning or Change.Critical => (true, new FaultReport.Announced(Key, Describe(window), changes.Severity)),
            Change.Recovery => (drifts, new FaultReport.Ended(Key, window.Finding("The rate is as expected again"), HasRecovered: true)),
            _ => (drifts, drifts && changes.IsFiring ? new FaultReport.Described(Key, Describe(window)) : null),
        };
    }

    private static Finding Describe(ClosedWindow window)
    {
        var windows = window.Label.RateChanges.Evidence!.Windows;
        var summary = Summaries.Rate(window.Rate!.Verdict) + (windows > 1 ? $"; it has been off for about {windows} windows" : "");
        return window.Finding(Summaries.WithAdvice(summary, ToleranceAdvice.Rate(window.Monitor.Settings, window.Label)));
    }
}
