using GofStream.Contracts;
using GofStream.Monitor.Alerts;
using GofStream.Monitor.Intake;
using GofStream.Monitor.Labels;
using GofStream.Monitor.References;
using GofStream.Monitor.Storage;
using GofStream.Monitor.Windows;

namespace GofStream.Monitor.Evaluation;

/// <summary>The way from a closed window to its result and alerts, and to what is learnt from it.</summary>
internal sealed class WindowEvaluator(MonitorContext monitor)
{
    /// <summary>While an alert fires, a window this unlikely is called drift too.</summary>
    private const double DriftLevelInAlarm = 0.05;

    /// <summary>The rest is kept back for what is approximate: the Gaussian limit, and tolerances to first order.</summary>
    private const double BudgetSpent = 0.5;

    private MonitorState State => monitor.State;

    private MonitorSettings Settings => monitor.Settings;

    public void Evaluate(Window window)
    {
        State.Windows++;
        State.Failures = 0;
        var label = State.Labels.For(window.Label, monitor, window.Span.Start);
        State.Labels.LatestValue = label.Value;
        var chance = FalseAlarmChance(window);
        var test = new WindowTest(monitor, label, window, State.Exposure.Advance(window));
        var shape = test.Shape is null ? Change.None : label.ShapeChanges.Observe(test.Shape.PValue, test.Shared, chance);
        var rate = test.Rate is null ? Change.None : label.RateChanges.Observe(test.Rate.Verdict.PValue, test.Rate.Shared, chance);
        var shapeDrifts = shape is Change.Warning or Change.Critical || test.Shape?.PValue <= DriftLevel(label.ShapeChanges);
        var rateDrifts = rate is Change.Warning or Change.Critical || test.Rate?.Verdict.PValue <= DriftLevel(label.RateChanges);

        var kept = test.Entries > 0 ? Keep(window, test) : null;
        var advice = new[] { ToleranceAdvice.Shape(Settings, label), ToleranceAdvice.Rate(Settings, label) };
        var result = test.ToResult(OutcomeOf(test, shapeDrifts || rateDrifts), advice.OfType<string>());
        if (test.Shape is not null)
        {
            result = result with { Level = DriftLevel(label.ShapeChanges), Evidence = label.ShapeChanges.Evidence };
        }

        State.LastResult = result;
        monitor.Output.Add(result);
        Book(window, test);

        Report(label, AlertKind.Shape, shape, shapeDrifts, result, () => Diagnosis.Shape(monitor, test, result, shape != Change.None));
        Report(label, AlertKind.Rate, rate, rateDrifts, result, () => Diagnosis.Rate(monitor, test, result));
        NoDataAlerts.WindowClosed(monitor, window, result);
        if (test.Shape is not null)
        {
            label.Current!.Meet(result.Window.End, matches: !shapeDrifts && !label.ShapeChanges.IsFiring);
        }

        var isInAlarm = shapeDrifts || rateDrifts || (test.Shape is not null && label.ShapeChanges.IsFiring)
            || (test.Rate is not null && label.RateChanges.IsFiring);
        if (kept is not null && !isInAlarm)
        {
            Learning.Teach(monitor, label, kept);
        }
    }

    private static double DriftLevel(ChangeDetector detector) => detector.IsFiring ? DriftLevelInAlarm : Verdicts.DriftLevel;

    /// <summary>What each of the window's tests may take of the budget.</summary>
    private double FalseAlarmChance(Window window)
    {
        var time = State.Budget.Spend(window, State.Labels.All.Count);
        return BudgetSpent * Settings.Budget.ChanceFor(time) / (Settings.TestsRate ? 2 : 1);
    }

    private Outcome OutcomeOf(WindowTest test, bool drifts)
    {
        if (test.Shape is not null)
        {
            return drifts ? Outcome.Drift : Outcome.Compatible;
        }

        return test.Entries > 0 && test.Label.LearnsShape(Settings) ? Outcome.Learning : Outcome.NoData;
    }

    private KeptWindow Keep(Window window, WindowTest test)
    {
        var kept = KeptWindow.Of(test.Id, window, test.Arrays, test.Exposed);
        if (test.Label.Recent is [.., var before])
        {
            monitor.Kind.NoteVariation(before, kept, test.Label, monitor);
            if (Settings.TestsRate && before is { ExposedCounts: null, Exposure: { } earlier }
                && kept is { ExposedCounts: null, Exposure: { } now })
            {
                var entriesBefore = monitor.Unmasked(PackedCounts.Unpack(before.Counts), monitor.Mask);
                test.Label.Variation.AddRate(entriesBefore, earlier, test.Entries, now);
            }
        }

        test.Label.Keep(kept);
        return kept;
    }

    private void Book(Window window, WindowTest test)
    {
        State.Entries.Add(EntryOutcome.Windows, test.Entries);
        State.Entries.Add(EntryOutcome.Masked, window.Entries - test.Entries);
        State.Entries.Add(EntryOutcome.OffAxes, window.Outside);
        State.Entries.Add(EntryOutcome.Invalid, window.Invalid);
    }

    private void Report(LabelState label, AlertKind kind, Change change, bool drifts, Result result, Func<Finding?> describe)
    {
        var incident = label.Incidents.Find(kind);
        if (change is Change.Warning or Change.Critical)
        {
            label.Incidents.Fire(monitor, kind, change == Change.Critical ? Severity.Critical : Severity.Warning, describe()!);
        }
        else if (incident is not null && change == Change.Recovery)
        {
            var lasted = result.Window.End - incident.Alert.Since!.Value;
            label.Incidents.Resolve(monitor.Output, kind, new(result.Window.End, Summaries.Recovered(kind, lasted), result.Id));
        }
        else if (incident is not null && drifts && describe() is { } finding)
        {
            incident.Describe(finding);
        }
    }
}
