using GofStream.Monitor.Evaluation;
using GofStream.Stats;

namespace GofStream.Monitor.References;

/// <summary>What counts as good data for one label value: the reference with its versions, the tolerance and the rate.</summary>
internal sealed class Baseline
{
    public const int WindowsKept = 20;

    private const long BytesKept = 16 << 20;

    public string? Label { get; init; }

    /// <summary>The fingerprint of the configured rule that it started from.</summary>
    public required string Rule { get; set; }

    /// <summary>The oldest first.</summary>
    public List<ReferenceVersion> Versions { get; init; } = [];

    /// <summary>The id of the reference; null while that is being learnt.</summary>
    public string? InUse { get; set; }

    public LearntTolerance? Tolerance { get; set; }

    public LearntRate? Rate { get; set; }

    /// <summary>The latest windows that had entries, the oldest first.</summary>
    public List<KeptWindow> Recent { get; init; } = [];

    /// <summary>The windows gathered for the reference and the tolerance.</summary>
    public List<KeptWindow> Lessons { get; init; } = [];

    public List<KeptWindow> RateLessons { get; init; } = [];

    public Scatter Scatter { get; set; } = new();

    internal ReferenceVersion? Current => Versions.Find(version => version.Id == InUse);

    public bool LearnsShape(MonitorSettings settings) => InUse is null || (settings.Tolerance.IsLearnt && Tolerance is null);

    public bool LearnsRate(MonitorSettings settings) =>
        settings.TestsRate && (settings.Rate!.Value.IsLearnt || settings.RateTolerance.IsLearnt) && Rate is null;

    public double Spread(MonitorSettings settings) =>
        settings.Tolerance.IsLearnt ? Tolerance?.Spread ?? 0 : settings.Tolerance.Value;

    public double RateSpread(MonitorSettings settings) =>
        settings.RateTolerance.IsLearnt ? Rate?.Spread ?? 0 : settings.RateTolerance.Value;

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
}
