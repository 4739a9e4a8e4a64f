using GofStream.Contracts;
using GofStream.Monitor.Alerts;
using GofStream.Monitor.Intake;
using GofStream.Monitor.References;
using GofStream.Monitor.Storage;
using GofStream.Monitor.Windows;

namespace GofStream.Monitor.Evaluation;

/// <summary>The way from a closed window to its result and alerts, and to what is learnt from it.</summary>
internal sealed class WindowJudge(MonitorContext monitor)
{
    /// <summary>While an alert fires, a window this unlikely is called drift too.</summary>
    private const double DriftLevelInAlarm = 0.05;

    /// <summary>The rest is kept back for what is approximate: the Gaussian limit, and tolerances to first order.</summary>
    private const double BudgetSpent = 0.5;

    private MonitorState State => monitor.State;

    private MonitorSettings Settings => monitor.Settings;

    public void Judge(Window window)
    {
        State.Windows++;
        var chance = BudgetSpent * Settings.Budget.ChanceFor(State.Coverage.TimeSpent(window)) / (Settings.TestsRate ? 2 : 1);
        var baseline = State.Baselines.For(window.Label, monitor, window.Span.Start);
        State.Baselines.Label = baseline.Label;
        var test = new WindowTest(monitor, baseline, window, State.Coverage.Advance(window));
        var shape = test.Shape is null ? Change.None : State.Shape.Observe(test.Shape.PValue, test.Shared, chance);
        var rate = test.Rate is null ? Change.None : State.Rate.Observe(test.Rate.Verdict.PValue, test.Rate.Shared, chance);
        var shapeDrifts = shape is Change.Warning or Change.Critical || Drifts(test.Shape?.PValue, State.Shape);
        var rateDrifts = rate is Change.Warning or Change.Critical || Drifts(test.Rate?.Verdict.PValue, State.Rate);
        var outcome = test.Shape is not null ? shapeDrifts || rateDrifts ? Outcome.Drift : Outcome.Compatible
            : test.Entries > 0 && baseline.LearnsShape(Settings) ? Outcome.Learning : Outcome.NoData;

        var kept = test.Entries > 0 ? Keep(window, test) : null;
        var advice = new[] { ToleranceAdvice.Shape(Settings, baseline), ToleranceAdvice.Rate(Settings, baseline) };
        var result = State.LastResult = test.ToResult(
            outcome, test.Shape is null ? null : State.Shape.Evidence, advice.OfType<string>());
        monitor.Output.Add(result);
        Book(window, test);

        Report(AlertKind.Shape, shape, shapeDrifts, result, () => Findings.Shape(monitor, test, result, shape != Change.None));
        Report(AlertKind.Rate, rate, rateDrifts, result, () => Findings.Rate(monitor, test, result));
        NoDataAlerts.WindowClosed(monitor, window, result);
        if (test.Shape is not null)
        {
            baseline.Current!.Meet(result.Window.End, matches: !shapeDrifts && !State.Shape.IsFiring);
        }

        var isInAlarm = shapeDrifts || rateDrifts || (test.Shape is not null && State.Shape.IsFiring)
            || (test.Rate is not null && State.Rate.IsFiring);
        if (kept is not null && !isInAlarm)
        {
            Learning.Teach(monitor, baseline, kept);
        }
    }

    private static bool Drifts(double? pValue, ChangeDetector detector) =>
        pValue <= (detector.IsFiring ? DriftLevelInAlarm : Verdicts.DriftLevel);

    private KeptWindow Keep(Window window, WindowTest test)
    {
        var kept = KeptWindow.Of(test.Id, window, test.Data, test.Exposed);
        if (test.Baseline.Recent is [.., var before])
        {
            var mask = monitor.Mask;
            var counts = PackedCounts.Unpack(before.Counts);
            if (monitor.Grid is { } grid)
            {
                test.Baseline.Scatter.AddShape(
                    CellSums.Without<long>(counts, grid, mask), CellSums.Without<long>(window.Counts, grid, mask), grid);
            }

            if (Settings.TestsRate && before is { ExposedCounts: null, Exposure: { } earlier }
                && kept is { ExposedCounts: null, Exposure: { } now })
            {
                test.Baseline.Scatter.AddRate(monitor.Unmasked(counts, mask), earlier, test.Entries, now);
            }
        }

        test.Baseline.Keep(kept);
        return kept;
    }

    private void Book(Window window, WindowTest test)
    {
        State.Ledger.Add(Fate.Windows, test.Entries);
        State.Ledger.Add(Fate.Masked, window.Entries - test.Entries);
        State.Ledger.Add(Fate.OffAxes, window.Outside);
        State.Ledger.Add(Fate.Invalid, window.Invalid);
    }

    private void Report(AlertKind kind, Change change, bool drifts, Result result, Func<Finding?> describe)
    {
        var incidents = State.Incidents;
        if (change is Change.Warning or Change.Critical)
        {
            incidents.Fire(monitor, kind, change == Change.Critical ? Severity.Critical : Severity.Warning, describe()!);
        }
        else if (incidents.Firing.TryGetValue(kind, out var incident) && change == Change.Recovery)
        {
            var lasted = result.Window.End - incident.Alert.Since!.Value;
            incidents.Resolve(monitor, kind, new(result.Window.End, Summaries.Recovered(kind, lasted), result.Id));
        }
        else if (incident is not null && drifts && describe() is { } finding)
        {
            incidents.Update(kind, finding);
        }
    }
}
