using GofStream.Contracts;
using GofStream.Monitor.Alerts;
using GofStream.Monitor.Evaluation;
using GofStream.Monitor.References;
using GofStream.Monitor.Watches;
using GofStream.Stats;

namespace GofStream.Monitor.Labels;

/// <summary>
/// All that is learnt or accumulated for one value of the reference's label. The windows of one value say nothing of another's.
/// </summary>
internal sealed class LabelState(string? value)
{
    public const int WindowsKept = 20;

    private const long BytesKept = 16 << 20;

    /// <summary>Null for batches that have no such label.</summary>
    public string? Value => value;

    /// <summary>The fingerprint of the configured rule that it started from.</summary>
    public string Rule { get; set; } = "";

    /// <summary>The oldest first.</summary>
    public List<ReferenceVersion> Versions { get; init; } = [];

    /// <summary>The id of the reference; null while that is being learnt.</summary>
    public string? InUse { get; set; }

    public LearntTolerance? Tolerance { get; set; }

    public LearntRate? Rate { get; set; }

    /// <summary>The latest windows that had entries, the oldest first.</summary>
    public List<KeptWindow> Recent { get; init; } = [];

    /// <summary>The windows gathered for the reference and the tolerance.</summary>
    public List<KeptWindow> TrainingWindows { get; init; } = [];

    public List<KeptWindow> RateTrainingWindows { get; init; } = [];

    public VariationEstimate Variation { get; init; } = new();

    public ShapeWatch Shape { get; set; } = new FixedWatch();

    public ChangeDetector RateChanges { get; set; } = new();

    public Incidents Incidents { get; init; } = new(value);

    public ReferenceVersion? Current => Versions.Find(version => version.Id == InUse);

    public bool LearnsRate(MonitorSettings settings) =>
        settings.TestsRate && (settings.Rate!.Value.IsLearnt || settings.RateTolerance.IsLearnt) && Rate is null;

    public double Spread(MonitorSettings settings) =>
        settings.Tolerance.IsLearnt ? Tolerance?.Spread ?? 0 : settings.Tolerance.Value;

    public double RateSpread(MonitorSettings settings) =>
        settings.RateTolerance.IsLearnt ? Rate?.Spread ?? 0 : settings.RateTolerance.Value;

    /// <summary>The reference in use; null while that is being learnt.</summary>
    public Reference? Reference(MonitorContext monitor) => Current?.Resolve(monitor, value);

    public void Use(ReferenceVersion version)
    {
        Current?.Shelve(Tolerance, Rate);
        InUse = version.Id;
        Tolerance = version.Tolerance ?? Tolerance;
        Rate = version.Rate ?? Rate;
        version.Tolerance = null;
        version.Rate = null;
    }

    public void Keep(KeptWindow window)
    {
        Recent.Add(window);
        while (Recent.Count > WindowsKept || (Recent.Count > 1 && Recent.Sum(kept => kept.Bytes) > BytesKept))
        {
            Recent.RemoveAt(0);
        }
    }

    /// <summary>What an expert should know of its shape and its rate.</summary>
    public IEnumerable<string> Advice(MonitorContext monitor) =>
        Shape.Advice(this, monitor).Append(ToleranceAdvice.Rate(monitor.Settings, this)).OfType<string>();

    public void MaskChanged()
    {
        Shape.MaskChanged();
        RateChanges.StartAfresh();
    }

    /// <summary>Ends the alerts on shape without waiting for good windows, and forgets the evidence.</summary>
    public void EndShapeAlerts(MonitorOutput output, Finding why)
    {
        Incidents.EndAll(output, why, AlertKind.Shape, AlertKind.Trend);
        Shape.ForgetFaults();
    }

    /// <summary>The same for the rate.</summary>
    public void EndRateAlerts(MonitorOutput output, Finding why)
    {
        Incidents.EndAll(output, why, AlertKind.Rate);
        RateChanges = new();
    }
}
