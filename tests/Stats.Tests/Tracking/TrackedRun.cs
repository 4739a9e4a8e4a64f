using GofStream.Stats.Tracking;

namespace GofStream.Stats.Tests.Tracking;

/// <summary>A fault that began or changed grossly in a window.</summary>
internal readonly record struct Announcement(int Window, TrackedFault Fault)
{
    /// <summary>Whether one of its regions lies on a block and is less than half of the map.</summary>
    public bool Names(CellBlock block, Grid grid) =>
        Fault.Regions.Any(region => region.Block.Overlaps(block) && 2 * region.Block.Cells < grid.Cells);
}

/// <summary>What a tracker says of a series, without the simulated tests.</summary>
internal sealed class TrackedRun
{
    /// <summary>A false alarm in 10,000 windows.</summary>
    public const double Chance = 1e-4;

    private readonly Dictionary<long, int> changes = [];

    public TrackedRun(Tracker tracker) => Tracker = tracker;

    public Tracker Tracker { get; }

    public List<Announcement> Announced { get; } = [];

    public List<(int Window, EndedFault Fault)> Ended { get; } = [];

    /// <summary>For each window, whether any fault lasted after it.</summary>
    public List<bool> InAlarm { get; } = [];

    public int Incidents => changes.Count;

    public static TrackedRun Of(Series series, TrackerSettings? settings = null) =>
        new TrackedRun(new Tracker(series.Grid, settings ?? new())).Send(series.Windows);

    public TrackedRun Send(IEnumerable<long[]> windows, IReadOnlyList<CellBlock>? mask = null, double chance = Chance)
    {
        foreach (var counts in windows)
        {
            var window = Tracker.Observe(counts, mask ?? [], chance, tests: null);
            foreach (var fault in window.Faults.Where(fault => changes.GetValueOrDefault(fault.Number, -1) != fault.Changes))
            {
                changes[fault.Number] = fault.Changes;
                Announced.Add(new Announcement(InAlarm.Count, fault));
            }

            Ended.AddRange(window.Ended.Select(fault => (InAlarm.Count, fault)));
            InAlarm.Add(window.Faults.Count > 0);
        }

        return this;
    }
}
