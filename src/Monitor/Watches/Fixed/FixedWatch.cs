using GofStream.Contracts;
using GofStream.Monitor.Alerts;
using GofStream.Monitor.Evaluation;
using GofStream.Monitor.Labels;
using GofStream.Monitor.References;
using GofStream.Stats;

namespace GofStream.Monitor.Watches;

/// <summary>
/// Against a reference that never changes by itself. A fault with a clear place is followed on its own, and the rest of the map is
/// watched as before. Any other change is one fault of the whole map. <see cref="FixedRound"/> takes a window through this.
/// </summary>
internal sealed class FixedWatch : ShapeWatch
{
    /// <summary>After so many windows, an alarm of the whole map is as likely to be the detector's nature as a fault.</summary>
    private const int LongAlarm = 10;

    /// <summary>The evidence on the map outside <see cref="Faults"/>.</summary>
    public ChangeDetector Changes { get; set; } = new();

    /// <summary>The oldest first.</summary>
    public List<LocalFault> Faults { get; init; } = [];

    /// <summary>The local faults so far, which numbers them.</summary>
    public long FaultsMade { get; set; }

    /// <summary>The windows since a fault last began or changed, that one included.</summary>
    public int SinceChange { get; set; }

    public override bool IsInAlarm => Changes.IsFiring || Faults.Count > 0;

    public override long? WindowsOfFault =>
        Faults.Select(fault => (long?)fault.Windows).Append(Changes.IsFiring ? Changes.WindowsOfFault : null).Min();

    public override LearningStatus? Learning(LabelState label, MonitorContext monitor) =>
        label.InUse is null || (monitor.Settings.Tolerance.IsLearnt && label.Tolerance is null)
            ? new(label.TrainingWindows.Count, References.Learning.ShapeWindows(monitor.Settings, label))
            : null;

    public override ShapeVerdict? Observe(ClosedWindow window, double chance) =>
        Learning(window.Label, window.Monitor) is null ? new FixedRound(this, window, chance).Run() : null;

    public override ComparedMaps? Compare(WindowData latest, LabelState label, MonitorContext monitor)
    {
        var tolerance = monitor.Kind.ToleranceFor(latest, label, monitor).Tolerance;
        return label.Reference(monitor)?.Compare(latest, monitor.Options(0) with { Tolerance = tolerance, Cancellation = default });
    }

    public override SensitivityStatus? Sensitivity(LabelState label, MonitorContext monitor) =>
        Evidence is not null && Learning(label, monitor) is null && label.Recent is [.., var latest]
            ? monitor.Kind.Sensitivity(latest.ToData(monitor), label, monitor, chance: Math.Pow(10, -Evidence.Warning))
            : null;

    public override IEnumerable<string> Advice(LabelState label, MonitorContext monitor)
    {
        if (ToleranceAdvice.Shape(monitor.Settings, label) is { } advice)
        {
            yield return advice;
        }
        else if (Changes is { IsFiring: true, WindowsOfFault: >= LongAlarm } && monitor.Kind.CanTrack)
        {
            yield return $"The last {Changes.WindowsOfFault:N0} windows differ from the fixed reference, and not in one clear place. "
                + "If the detector is fine, it varies by nature: set reference: { track: 200 }, which learns how.";
        }
    }

    public override void Teach(KeptWindow window, LabelState label, MonitorContext monitor)
    {
        if (Learning(label, monitor) is not null)
        {
            References.Learning.TeachShape(monitor, label, window);
        }
    }

    public override void CheckReference(bool isModel, MonitorSettings settings)
    {
        var known = settings.Kind.Methods(isModel).Append("all");
        if (settings.Methods?.Except(known, StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } method)
        {
            throw new RefusalException(
                $"the monitor's method {method} cannot test against {(isModel ? "a model" : "a sample")}; change its methods");
        }
    }

    public override void ReferenceChanged(IReadOnlyList<WindowData> parts, LabelState label, MonitorContext monitor)
    {
        if (Learning(label, monitor) is null)
        {
            label.TrainingWindows.Clear();
        }

        Faults.ForEach(fault => fault.NormalRatio = 1);
        MaskChanged();
    }

    // The question has changed, so the evidence so far is void.
    public override void MaskChanged()
    {
        Changes.StartAfresh();
        Faults.ForEach(fault => fault.Remedied = ChangeDetector.WindowsAfterRemedy);
        Evidence = Changes.Evidence;
    }

    public override void ForgetFaults()
    {
        Changes = new();
        Faults.Clear();
        Evidence = null;
    }
}
