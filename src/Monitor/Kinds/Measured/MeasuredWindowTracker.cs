using GofStream.Stats;
using GofStream.Stats.Measured;
using GofStream.Stats.Tracking;

namespace GofStream.Monitor.Kinds;

/// <summary>Tracks efficiencies, profiles or weighted histograms.</summary>
internal sealed class MeasuredWindowTracker(MeasuredTracker tracker) : IWindowTracker
{
    public LearningProgress? Learning => tracker.Learning;

    public TrackedWindow Observe(WindowData data, double chance, TestOptions options) =>
        tracker.Observe(MeasuredData.Of(data), chance, options);

    public void Prime(IEnumerable<WindowData> history, IReadOnlyList<CellBlock> mask) =>
        tracker.Prime(history.Select(MeasuredData.Of), mask);

    public IReadOnlyList<EndedFault> Adopt(IReadOnlyList<WindowData> windows, IReadOnlyList<CellBlock> mask) =>
        tracker.Adopt([.. windows.Select(MeasuredData.Of)], mask);

    public Sensitivity? Sensitivity(IReadOnlyList<CellBlock> mask, double chance) => null;

    public float[] Pulls(WindowData data, TrackedWindow judged) => Array.ConvertAll(tracker.LatestPulls, pull => (float)pull);

    public byte[] Save() => tracker.Save();
}
