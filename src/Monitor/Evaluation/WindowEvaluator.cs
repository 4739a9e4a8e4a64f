using GofStream.Contracts;
using GofStream.Monitor.Alerts;
using GofStream.Monitor.Intake;
using GofStream.Monitor.References;
using GofStream.Monitor.Storage;
using GofStream.Monitor.Windows;

namespace GofStream.Monitor.Evaluation;

/// <summary>The way from a closed window to its result and alerts, and to what is learnt from it.</summary>
internal sealed class WindowEvaluator(MonitorContext monitor)
{
    /// <summary>The rest is kept back for what is approximate: the Gaussian limit, and tolerances to first order.</summary>
    private const double BudgetSpent = 0.5;

    private MonitorState State => monitor.State;

    private MonitorSettings Settings => monitor.Settings;

    public void Evaluate(Window filled)
    {
        State.Windows++;
        State.Failures = 0;
        var label = State.Labels.For(filled.Label, monitor, filled.Span.Start);
        State.Labels.LatestValue = label.Value;
        var chance = FalseAlarmChance(filled);
        var window = new ClosedWindow(monitor, label, filled, State.Exposure.Advance(filled));
        var isLearning = window.Entries > 0 && label.Shape.Learning(label, monitor) is not null;
        var kept = window.Entries > 0 ? Keep(filled, window) : null;
        var shape = kept is null ? null : window.Attempt(() => label.Shape.Observe(window, chance));
        var rate = RateAlerts.Observe(window, chance);

        var drifts = shape?.Drifts == true || rate.Drifts;
        var untested = isLearning ? Outcome.Learning : Outcome.NoData;
        var tested = drifts ? Outcome.Drift : Outcome.Compatible;
        var result = window.ToResult(shape, shape is null ? untested : tested, label.Advice(monitor));
        State.LastResult = result;
        monitor.Output.Add(result);
        Book(filled, window);
        foreach (var report in (shape?.Reports ?? []).Append(rate.Report).OfType<FaultReport>())
        {
            label.Incidents.Apply(monitor, report);
        }

        NoDataAlerts.WindowClosed(monitor, filled, result);
        if (shape is not null)
        {
            label.Current?.Meet(result.Window.End, matches: !shape.Drifts && !label.Shape.IsInAlarm);
        }

        var isInAlarm = drifts || (shape is not null && label.Shape.IsInAlarm) || (window.Rate is not null && label.RateChanges.IsFiring);
        if (kept is not null && !isInAlarm)
        {
            label.Shape.Teach(kept, label, monitor);
            Learning.TeachRate(monitor, label, kept);
        }
    }

    /// <summary>What each of the window's tests may take of the budget.</summary>
    private double FalseAlarmChance(Window window)
    {
        var time = State.Budget.Spend(window, State.Labels.All.Count);
        return BudgetSpent * Settings.Budget.ChanceFor(time) / (Settings.TestsRate ? 2 : 1);
    }

    private KeptWindow Keep(Window filled, ClosedWindow window)
    {
        var label = window.Label;
        var kept = KeptWindow.Of(window.Id, filled, window.Arrays, window.Exposed);
        if (label.Recent is [.., var before])
        {
            monitor.Kind.NoteVariation(before, kept, label, monitor);
            if (Settings.TestsRate && before is { ExposedCounts: null, Exposure: { } earlier }
                && kept is { ExposedCounts: null, Exposure: { } now })
            {
                var entriesBefore = monitor.Unmasked(PackedCounts.Unpack(before.Counts), monitor.Mask);
                label.Variation.AddRate(entriesBefore, earlier, window.Entries, now);
            }
        }

        label.Keep(kept);
        return kept;
    }

    private void Book(Window filled, ClosedWindow window)
    {
        State.Entries.Add(EntryOutcome.Windows, window.Entries);
        State.Entries.Add(EntryOutcome.Masked, filled.Entries - window.Entries);
        State.Entries.Add(EntryOutcome.OffAxes, filled.Outside);
        State.Entries.Add(EntryOutcome.Invalid, filled.Invalid);
    }
}
