using System.Numerics.Tensors;
using GofStream.Contracts;
using GofStream.Monitor.Alerts;
using GofStream.Monitor.Evaluation;
using GofStream.Monitor.Kinds;
using GofStream.Monitor.Labels;
using GofStream.Monitor.References;
using GofStream.Stats;
using GofStream.Stats.Kernels;
using GofStream.Stats.Tracking;
using Finding = GofStream.Monitor.Alerts.Finding;

namespace GofStream.Monitor.Watches;

/// <summary>What a fault's incident has been told.</summary>
internal readonly record struct AnnouncedFault(long Number, bool IsTrend, bool IsCritical, int Changes, long Windows);

/// <summary>
/// Against an expectation that follows the accepted past. The label's reference is then its anchor: the windows from which slow
/// changes are measured.
/// </summary>
/// <param name="saved">The state of its tracker, which is opened once the grid and the settings are at hand.</param>
internal sealed class TrackedWatch(byte[]? saved = null) : ShapeWatch
{
    private IWindowTracker? tracker;

    public List<AnnouncedFault> Announced { get; set; } = [];

    /// <summary>The expectation of the latest window, and its pulls; null where that was not tested.</summary>
    public (float[] Expected, float[] Pulls)? LatestMaps { get; set; }

    public override bool IsInAlarm => Announced.Exists(fault => !fault.IsTrend);

    public override long? WindowsOfFault => Announced.Where(fault => !fault.IsTrend).Min(fault => (long?)fault.Windows);

    public byte[]? Save() => tracker?.Save() ?? saved;

    /// <summary>Learns the label's windows in the configured history, so that the first live one is tested.</summary>
    public void Prime(History history, LabelState label, MonitorContext monitor)
    {
        var latest = new Queue<KeptWindow>();
        IEnumerable<WindowData> Windows()
        {
            foreach (var window in history.WindowsFor(label.Value, monitor))
            {
                latest.Enqueue(window);
                if (latest.Count > LabelState.WindowsKept)
                {
                    latest.Dequeue();
                }

                yield return window.ToData(monitor);
            }
        }

        TrackerOf(label, monitor).Prime(Windows(), monitor.Mask);
        if (Learning(label, monitor) is null)
        {
            References.Learning.Anchor(monitor, label, [.. latest], $"the end of the history {history.Name}");
            References.Learning.LearnRate(monitor, label, [.. latest]);
        }
    }

    public override LearningStatus? Learning(LabelState label, MonitorContext monitor) =>
        TrackerOf(label, monitor).Learning is { } progress ? new(progress.Windows, progress.Needed) : null;

    public override ShapeVerdict? Observe(ClosedWindow window, double chance)
    {
        var label = window.Label;
        var following = TrackerOf(label, window.Monitor);
        LatestMaps = null;
        var judged = following.Observe(window.Data, chance, window.Options);
        if (judged.Learning is not null && following.Learning is null)
        {
            References.Learning.Anchor(window.Monitor, label, label.Recent, $"the first {Tracker.WindowsToLearn} windows");
        }

        if (judged is not { Result: { } result, Evidence: { } evidence })
        {
            EndIncidents(judged.Ended, label, window.Monitor);
            return null;
        }

        var expected = new float[judged.Expected.Length];
        TensorPrimitives.ConvertSaturating(judged.Expected.Span, expected.AsSpan());
        LatestMaps = (expected, following.Pulls(window.Data, judged));
        Evidence = new(
            Math.Round(
                Math.Max(evidence.Level, 0), 2), Math.Round(evidence.Threshold, 2), Math.Round(evidence.Critical, 2), evidence.Windows);
        var reports = Reports(judged, window);
        var level = Verdicts.LevelFor(IsInAlarm);
        var isAnnounced = reports.Exists(report => report is FaultReport.Announced { Fault.Kind: AlertKind.Shape });
        return new(result, level, isAnnounced || result.PValue <= level, reports);
    }

    public override ComparedMaps? Compare(WindowData latest, LabelState label, MonitorContext monitor) =>
        LatestMaps is var (expected, pulls) ? ComparedMaps.Of(latest, expected.ToDoubles(), pulls.ToDoubles()) : null;

    public override SensitivityStatus? Sensitivity(LabelState label, MonitorContext monitor) =>
        Evidence is not null && TrackerOf(label, monitor).Sensitivity(monitor.Mask, Math.Pow(10, -Evidence.Warning)) is { } sensitivity
            ? TrackedMessages.Of(sensitivity)
            : null;

    public override IEnumerable<string> Advice(LabelState label, MonitorContext monitor) => [];

    // The tracker has decided for itself what of the window to learn.
    public override void Teach(KeptWindow window, LabelState label, MonitorContext monitor)
    {
    }

    public override void CheckReference(bool isModel, MonitorSettings settings)
    {
        if (isModel)
        {
            throw new RefusalException("a tracking monitor takes only data as its anchor, not a model; upload counts, or adopt windows");
        }
    }

    public override void ReferenceChanged(IReadOnlyList<WindowData> parts, LabelState label, MonitorContext monitor) =>
        EndIncidents(TrackerOf(label, monitor).Adopt(parts, monitor.Mask), label, monitor);

    // The tracker sees the new mask with the next window.
    public override void MaskChanged()
    {
    }

    public override void ForgetFaults() => Announced = [];

    private IWindowTracker TrackerOf(LabelState label, MonitorContext monitor)
    {
        tracker ??= monitor.Kind.Track(monitor.Grid!, monitor.Settings.TrackerFor(label.Value), saved);
        saved = null;
        return tracker;
    }

    private void EndIncidents(IReadOnlyList<EndedFault> ended, LabelState label, MonitorContext monitor)
    {
        foreach (var fault in ended)
        {
            Announced.RemoveAll(known => known.Number == fault.Number);
            var finding = new Finding(label.Recent.LastOrDefault()?.End ?? default, "");
            label.Incidents.Apply(monitor, TrackedMessages.Of(fault, finding, label, monitor));
        }
    }

    private List<FaultReport> Reports(TrackedWindow judged, ClosedWindow window)
    {
        List<FaultReport> reports =
            [.. judged.Ended.Select(fault => TrackedMessages.Of(fault, window.Finding(""), window.Label, window.Monitor))];
        var before = Announced.ToDictionary(fault => fault.Number);
        Announced = [];
        foreach (var fault in judged.Faults)
        {
            var key = TrackedMessages.KeyOf(fault.Kind, fault.Number);
            var finding = TrackedMessages.Describe(fault, tracker!.Contrast(fault), window);
            var severity = fault.IsCritical ? Severity.Critical : Severity.Warning;
            var isKnown = before.TryGetValue(fault.Number, out var known);
            var hasChanged = isKnown && fault.Changes > known.Changes;
            if (!isKnown || hasChanged || fault.IsCritical != known.IsCritical)
            {
                reports.Add(new FaultReport.Announced(key, hasChanged ? Summaries.Again(finding) : finding, severity));
            }
            else if (fault.IsShowing)
            {
                reports.Add(new FaultReport.Described(key, finding));
            }

            var windows = isKnown && !hasChanged ? known.Windows + 1 : 1;
            Announced.Add(new(fault.Number, key.Kind == AlertKind.Trend, fault.IsCritical, fault.Changes, windows));
        }

        return reports;
    }
}
