using GofStream.Contracts;
using GofStream.Ingest;
using GofStream.Monitor.Alerts;
using GofStream.Monitor.Evaluation;
using GofStream.Monitor.Intake;

namespace GofStream.Monitor.Storage;

/// <summary>Fits saved state to the present settings: keeps what still applies, and says what it reset.</summary>
internal sealed class Reconfiguration(MonitorContext monitor)
{
    private readonly MonitorState state = monitor.State;
    private readonly SettingsDigest old = monitor.State.Settings;
    private readonly SettingsDigest now = SettingsDigest.Of(monitor.Settings);
    private readonly List<string> changes = [];

    // There is no clock here, and the same checkpoint must give the same output.
    private DateTimeOffset Time => state.Silence.Heard ?? state.Silence.Started ?? DateTimeOffset.UnixEpoch;

    private DateTimeOffset DataTime => state.Times.Latest ?? Time;

    public void Apply()
    {
        var settings = monitor.Settings;
        var sourceChanged = !settings.Source.AsSpan().ContainsAny('*', '?') && settings.Source != state.Source;
        var gridChanged = settings.Grid is { } grid && monitor.Grid is not null
            && BinLabels.Adopt(grid, monitor.Grid) != BinLabels.Adopt(monitor.Grid, grid);
        if (sourceChanged || gridChanged || old.Kind != now.Kind || old.Columns != now.Columns)
        {
            StartOver(sourceChanged ? "source" : "axes");
            state.Source = sourceChanged ? settings.Source : state.Source;
        }
        else
        {
            monitor.Grid = settings.Grid is { } named ? BinLabels.Adopt(monitor.Grid ?? named, named) : monitor.Grid;
            CheckReferences();
            CheckTolerances();
            CheckWindows();
        }

        CheckStreams();
        state.Settings = now;
        state.Definition = settings.Name;
        if (changes.Count > 0)
        {
            var summary = string.Join(' ', changes);
            monitor.Output.Add(new AuditRecord
            {
                Id = Digest.Of(state.Name).With(state.Windows).With(Time.UtcTicks).With(summary).ToString(),
                Monitor = state.Name,
                Time = Time,
                Action = "reconfigure",
                Applied = true,
                Summary = summary,
            });
        }
    }

    private void StartOver(string what)
    {
        EndShapeAlerts(what);
        EndRateAlerts(what);
        state.DiscardOpenWindows();
        state.Totals = new();
        state.Labels = new() { ReferencesMade = state.Labels.ReferencesMade };
        state.LastResult = null;
        state.Empty.Typical = null;
        state.Masks.Added.Clear();
        monitor.Grid = monitor.Settings.Grid;
        changes.Add($"The {what} changed: the open windows, references, tolerances, operators' masks and evidence were reset.");
    }

    private void CheckReferences()
    {
        var labels = state.Labels;
        if (old.Label != now.Label)
        {
            EndShapeAlerts("reference's label");
            EndRateAlerts("reference's label");
            labels.All.RemoveAll(label => label.Value is not null);
            labels.LatestValue = null;
            changes.Add("The reference's label changed: the references of the old label's values and the evidence were reset.");
        }

        foreach (var label in labels.All)
        {
            var rule = monitor.Settings.ReferenceFor(label.Value);
            if (rule.Fingerprint == label.Rule)
            {
                label.Versions.Find(version => version.Origin == ReferenceOrigin.Configured)?.Description =
                    rule.Given!.Description;
                continue;
            }

            label.EndShapeAlerts(monitor.Output, Because("reference"));
            labels.Configure(label, monitor, DataTime);
            changes.Add($"The reference{(label.Value is null ? "" : $" for {label.Value}")} changed, and "
                + (rule.Given is { } given ? $"is now {given.Description}" : $"is being {(rule.IsTracked ? "tracked" : "learnt")}")
                + "; the evidence on shape was reset.");
        }
    }

    private void CheckTolerances()
    {
        var labels = state.Labels.All;
        if (old.Tolerance != now.Tolerance)
        {
            labels.ForEach(label => label.Tolerance = null);
            labels.ForEach(label => label.Versions.ForEach(version => version.Tolerance = null));
            EndShapeAlerts("tolerance");
            var learning = now.Tolerance.IsLearnt ? ", and is being learnt" : "";
            changes.Add($"The tolerance changed{learning}; the evidence on shape was reset.");
        }

        if ((old.Rate, old.RateTolerance) != (now.Rate, now.RateTolerance))
        {
            if (now.Rate is null || old.Rate != now.Rate || now.RateTolerance.IsLearnt)
            {
                labels.ForEach(label => label.Rate = null);
                labels.ForEach(label => label.Versions.ForEach(version => version.Rate = null));
                labels.ForEach(label => label.RateTrainingWindows.Clear());
            }

            EndRateAlerts("rate or its tolerance");
            changes.Add("The rate or its tolerance changed; the evidence on the rate was reset.");
        }

        if (old.Mask != now.Mask)
        {
            labels.ForEach(label => label.MaskChanged());
            state.Empty.Typical = null;
            changes.Add("The mask changed; the evidence was reset.");
        }
    }

    // Totals are kept by stream only where sources are merged. The latest goes on under its new name, or all of it would count again.
    private void CheckStreams()
    {
        var totals = state.Totals.All;
        if (totals is [.., var latest] && (latest.Stream is not null) != monitor.Settings.Merges)
        {
            latest.Stream = monitor.Settings.Merges ? RunningTotal.StreamOf(state.Topics?.Latest, state.Source) : null;
            totals.RemoveRange(0, totals.Count - 1);
        }
    }

    private void CheckWindows()
    {
        if (old.Cumulative != now.Cumulative)
        {
            state.Totals = new();
            changes.Add("Whether the source is cumulative changed; its running total was forgotten.");
        }

        if (old.Window != now.Window || old.Label != now.Label)
        {
            var evaluator = new WindowEvaluator(monitor);
            state.Timed.CloseAll(evaluator.Evaluate);
            if (state.Sequential.Close() is { } open)
            {
                evaluator.Evaluate(open);
            }

            state.Timed = new();
            state.Exposure.Broken = true;
            state.Empty.Typical = null;
            changes.Add("The windows changed; the open ones were closed early.");
        }
    }

    private void EndShapeAlerts(string what) => state.Labels.All.ForEach(label => label.EndShapeAlerts(monitor.Output, Because(what)));

    private void EndRateAlerts(string what) => state.Labels.All.ForEach(label => label.EndRateAlerts(monitor.Output, Because(what)));

    private Finding Because(string what) => new(DataTime, $"The {what} changed in the configuration, so testing starts afresh");
}
