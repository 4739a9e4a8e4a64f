using System.Collections.Immutable;

namespace GofStream.Monitor;

/// <summary>The run boundaries that the monitor of a source that appears in mid-run has missed. Immutable.</summary>
/// <param name="Boundaries">The earliest first.</param>
public sealed record RecentRuns(ImmutableList<RunRecord> Boundaries)
{
    /// <summary>Enough for the present run and for several that are announced ahead.</summary>
    private const int KeptOfEachTopic = 16;

    public static RecentRuns None { get; } = new([]);

    public RecentRuns After(RunRecord run)
    {
        var all = Boundaries.Insert(Boundaries.FindLastIndex(each => each.Boundary.Time <= run.Boundary.Time) + 1, run);
        var ofTopic = all.FindAll(each => each.Topic == run.Topic);
        return new(ofTopic.Count > KeptOfEachTopic ? all.Remove(ofTopic[0]) : all);
    }
}
