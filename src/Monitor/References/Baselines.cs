using GofStream.Contracts;
using GofStream.Monitor.Storage;

namespace GofStream.Monitor.References;

/// <summary>What counts as good data, for each value of the reference's label.</summary>
internal sealed class Baselines
{
    /// <summary>
    /// Further values share the baseline of batches with no label, so that a producer cannot exhaust the memory.
    /// </summary>
    public const int MostLabels = 32;

    private const int VersionsKept = 10;

    public List<Baseline> All { get; init; } = [];

    /// <summary>The label of the latest window.</summary>
    public string? Label { get; set; }

    /// <summary>The references made so far, which numbers their ids.</summary>
    public int Made { get; set; }

    internal Baseline? Latest => Find(Label);

    public Baseline? Find(string? label) => All.Find(baseline => baseline.Label == label);

    public Baseline For(string? label, MonitorContext monitor, DateTimeOffset time)
    {
        var isOneTooMany = All.Count >= MostLabels && label is not null && !monitor.Settings.ReferenceCases.ContainsKey(label);
        if ((Find(label) ?? (isOneTooMany ? Find(label = null) : null)) is not { } baseline)
        {
            All.Add(baseline = new() { Label = label, Rule = "" });
            Configure(baseline, monitor, time);
        }

        return baseline;
    }

    /// <summary>
    /// Starts a baseline from what the settings give, or lets it learn. Versions that hold their own data stay.
    /// </summary>
    public void Configure(Baseline baseline, MonitorContext monitor, DateTimeOffset time)
    {
        var rule = monitor.Settings.ReferenceFor(baseline.Label);
        baseline.Current?.Shelve(baseline.Tolerance, baseline.Rate);
        baseline.Versions.RemoveAll(version => version.Origin == ReferenceOrigin.Configured);
        baseline.Lessons.Clear();
        baseline.Rule = rule.Fingerprint;
        baseline.InUse = null;
        if (rule.Given is { } given)
        {
            var version = new ReferenceVersion
            {
                Origin = ReferenceOrigin.Configured,
                Description = given.Description,
                Created = time,
            };
            Add(baseline, version, monitor);
        }
    }

    /// <summary>Puts a new reference to use.</summary>
    public void Add(Baseline baseline, ReferenceVersion version, MonitorContext monitor)
    {
        version.Id = $"r{++Made}-{Digest.Of(version.Resolve(monitor, baseline.Label).Fingerprint).ToString()[..6]}";
        baseline.Versions.Add(version);
        baseline.Use(version);
        if (baseline.Versions.Count > VersionsKept)
        {
            baseline.Versions.RemoveAt(baseline.Versions.FindIndex(old => old.Origin != ReferenceOrigin.Configured));
        }
    }
}
