using GofStream.Contracts;
using GofStream.Monitor.Evaluation;
using GofStream.Monitor.Intake;
using GofStream.Monitor.Status;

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
        var gridChanged = settings.Grid is { } grid && monitor.Grid is not null && grid != monitor.Grid;
        if (sourceChanged || gridChanged || old.Input != now.Input)
        {
            StartOver(sourceChanged ? "source" : "axes");
            state.Source = sourceChanged ? settings.Source : state.Source;
        }
        else
        {
            monitor.Grid ??= settings.Grid;
            CheckReferences();
            CheckTolerances();
            CheckWindows();
        }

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
        End(AlertKind.Shape, what);
        End(AlertKind.Rate, what);
        state.Ledger.Add(Fate.Discarded, StatusReport.OpenEntries(state, old.Dimensions, old.Cumulative));
        state.Times = new();
        state.Total = new();
        state.Sequential = new();
        state.Timed = new();
        state.Coverage = new();
        state.Baselines = new() { Made = state.Baselines.Made };
        state.LastResult = null;
        state.Empty.Typical = null;
        state.Masks.Added.Clear();
        monitor.Grid = monitor.Settings.Grid;
        changes.Add($"The {what} changed: the open windows, references, tolerances, operators' masks and evidence were reset.");
    }

    private void CheckReferences()
    {
        var baselines = state.Baselines;
        if (old.Label != now.Label)
        {
            baselines.All.RemoveAll(baseline => baseline.Label is not null);
            baselines.Label = null;
            End(AlertKind.Shape, "reference's label");
            End(AlertKind.Rate, "reference's label");
            changes.Add("The reference's label changed: the references of the old label's values and the evidence were reset.");
        }

        foreach (var baseline in baselines.All)
        {
            var rule = monitor.Settings.ReferenceFor(baseline.Label);
            if (rule.Fingerprint == baseline.Rule)
            {
                baseline.Versions.Find(version => version.Origin == ReferenceOrigin.Configured)?.Description =
                    rule.Given!.Description;
                continue;
            }

            baselines.Configure(baseline, monitor, DataTime);
            if (baseline == baselines.Latest)
            {
                End(AlertKind.Shape, "reference");
            }

            changes.Add($"The reference{(baseline.Label is null ? "" : $" for {baseline.Label}")} changed, and "
                + (rule.Given is { } given ? $"is now {given.Description}" : "is being learnt")
                + "; the evidence on shape was reset.");
        }
    }

    private void CheckTolerances()
    {
        var baselines = state.Baselines.All;
        if (old.Tolerance != now.Tolerance)
        {
            baselines.ForEach(baseline => baseline.Tolerance = null);
            baselines.ForEach(baseline => baseline.Versions.ForEach(version => version.Tolerance = null));
            End(AlertKind.Shape, "tolerance");
            var learning = now.Tolerance.IsLearnt ? ", and is being learnt" : "";
            changes.Add($"The tolerance changed{learning}; the evidence on shape was reset.");
        }

        if ((old.Rate, old.RateTolerance) != (now.Rate, now.RateTolerance))
        {
            if (now.Rate is null || old.Rate != now.Rate || now.RateTolerance.IsLearnt)
            {
                baselines.ForEach(baseline => baseline.Rate = null);
                baselines.ForEach(baseline => baseline.Versions.ForEach(version => version.Rate = null));
                baselines.ForEach(baseline => baseline.RateLessons.Clear());
            }

            End(AlertKind.Rate, "rate or its tolerance");
            changes.Add("The rate or its tolerance changed; the evidence on the rate was reset.");
        }

        if (old.Mask != now.Mask)
        {
            state.Shape.StartAfresh();
            state.Rate.StartAfresh();
            state.Empty.Typical = null;
            changes.Add("The mask changed; the evidence was reset.");
        }
    }

    private void CheckWindows()
    {
        if (old.Cumulative != now.Cumulative)
        {
            state.Total = new();
            changes.Add("Whether the source is cumulative changed; its running total was forgotten.");
        }

        if (old.Window != now.Window || old.Label != now.Label)
        {
            var judge = new WindowJudge(monitor);
            state.Timed.CloseAll(judge.Judge);
            if (state.Sequential.Close() is { } open)
            {
                judge.Judge(open);
            }

            state.Timed = new();
            state.Coverage.Broken = true;
            state.Empty.Typical = null;
            changes.Add("The windows changed; the open ones were closed early.");
        }
    }

    private void End(AlertKind kind, string what)
    {
        state.Incidents.Resolve(
            monitor, kind, new(DataTime, $"The {what} changed in the configuration, so testing starts afresh"));
        (state.Shape, state.Rate) = kind == AlertKind.Shape ? (new(), state.Rate) : (state.Shape, new Alerts.ChangeDetector());
    }
}
