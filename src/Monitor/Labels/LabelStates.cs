using GofStream.Contracts;
using GofStream.Monitor.References;
using GofStream.Monitor.Storage;
using GofStream.Monitor.Watches;

namespace GofStream.Monitor.Labels;

/// <summary>The state of each value of the reference's label.</summary>
internal sealed class LabelStates
{
    /// <summary>Further values share the state of batches with no label, so that a producer cannot exhaust the memory.</summary>
    public const int Most = 32;

    private const int VersionsKept = 10;

    public List<LabelState> All { get; init; } = [];

    /// <summary>The label of the latest window.</summary>
    public string? LatestValue { get; set; }

    /// <summary>The references made so far, which numbers their ids.</summary>
    public int ReferencesMade { get; set; }

    public LabelState? Latest => Find(LatestValue);

    public LabelState? Find(string? value) => All.Find(label => label.Value == value);

    public LabelState For(string? value, MonitorContext monitor, DateTimeOffset time)
    {
        if (Find(value) is { } known)
        {
            return known;
        }

        if (All.Count >= Most && value is not null && !monitor.Settings.ReferenceCases.ContainsKey(value))
        {
            return For(null, monitor, time);
        }

        var label = new LabelState(value);
        All.Add(label);
        Configure(label, monitor, time);
        return label;
    }

    /// <summary>Starts a label with no alert on shape from what the settings give. Versions that hold their own data stay.</summary>
    public void Configure(LabelState label, MonitorContext monitor, DateTimeOffset time)
    {
        var rule = monitor.Settings.ReferenceFor(label.Value);
        label.Current?.Shelve(label.Tolerance, label.Rate);
        label.Versions.RemoveAll(version => version.Origin == ReferenceOrigin.Configured);
        label.TrainingWindows.Clear();
        label.Rule = rule.Fingerprint;
        label.InUse = null;
        label.Shape = ShapeWatch.For(rule);
        if (label.Shape is TrackedWatch tracked && rule.History is { } history)
        {
            tracked.Prime(history, label, monitor);
        }
        else if (rule.Given is { } given)
        {
            Add(label, new() { Origin = ReferenceOrigin.Configured, Description = given.Description, Created = time }, monitor);
        }
    }

    /// <summary>Puts a new reference to use.</summary>
    public void Add(LabelState label, ReferenceVersion version, MonitorContext monitor)
    {
        var digest = Digest.Of(version.Resolve(monitor, label.Value).Fingerprint);
        ReferencesMade++;
        version.Id = $"r{ReferencesMade}-{digest.ToString()[..6]}";
        label.Versions.Add(version);
        label.Use(version);
        if (label.Versions.Count > VersionsKept)
        {
            label.Versions.RemoveAt(label.Versions.FindIndex(old => old.Origin != ReferenceOrigin.Configured));
        }
    }
}
