using GofStream.Contracts;
using GofStream.Monitor.Alerts;
using GofStream.Monitor.Evaluation;
using GofStream.Monitor.Labels;
using GofStream.Monitor.References;
using GofStream.Stats;

namespace GofStream.Monitor.Watches;

/// <summary>What a watch made of a window's shape.</summary>
/// <param name="Result">The test.</param>
/// <param name="Level">The p-value up to which it is called drift.</param>
/// <param name="Drifts">Whether it is.</param>
/// <param name="Reports">What it says of faults.</param>
internal sealed record ShapeVerdict(TestResult Result, double Level, bool Drifts, IReadOnlyList<FaultReport> Reports);

/// <summary>Tests the shape of one label's windows, and follows its faults: against a fixed reference, or a tracked one.</summary>
internal abstract class ShapeWatch
{
    /// <summary>That of the latest window that was tested.</summary>
    public Evidence? Evidence { get; set; }

    /// <summary>Whether a sudden fault lasts. A trend is none.</summary>
    public abstract bool IsInAlarm { get; }

    /// <summary>The windows since the latest of the lasting faults seems to have begun; null while there is none.</summary>
    public abstract long? WindowsOfFault { get; }

    /// <summary>One that has seen nothing.</summary>
    public static ShapeWatch For(ReferenceRule rule) => rule.IsTracked ? new TrackedWatch() : new FixedWatch();

    /// <summary>Null once it tests.</summary>
    public abstract LearningStatus? Learning(LabelState label, MonitorContext monitor);

    /// <summary>Takes the next window that has entries, which the label has already kept. Null while it learns.</summary>
    /// <param name="window">The window.</param>
    /// <param name="chance">The chance of a false alarm that it may take.</param>
    /// <exception cref="RefusalException">The window cannot be tested.</exception>
    public abstract ShapeVerdict? Observe(ClosedWindow window, double chance);

    /// <summary>The label's latest window beside its expectation; null while there is none.</summary>
    public abstract ComparedMaps? Compare(WindowData latest, LabelState label, MonitorContext monitor);

    public abstract SensitivityStatus? Sensitivity(LabelState label, MonitorContext monitor);

    /// <summary>What an expert should know of it.</summary>
    public abstract IEnumerable<string> Advice(LabelState label, MonitorContext monitor);

    /// <summary>Takes a window that no alarm casts doubt on, after its result is out.</summary>
    public abstract void Teach(KeptWindow window, LabelState label, MonitorContext monitor);

    /// <summary>Says why an operator may not make some data the reference.</summary>
    /// <exception cref="RefusalException">They cannot serve.</exception>
    public abstract void CheckReference(bool isModel, MonitorSettings settings);

    /// <summary>An operator has put another reference to use, which is the sum of these data.</summary>
    public abstract void ReferenceChanged(IReadOnlyList<WindowData> parts, LabelState label, MonitorContext monitor);

    /// <summary>Other cells are masked now.</summary>
    public abstract void MaskChanged();

    /// <summary>Its incidents have been ended without good windows. What still is wrong must fire anew.</summary>
    public abstract void ForgetFaults();
}
