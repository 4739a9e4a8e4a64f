using GofStream.Stats;
using GofStream.Stats.Tracking;

namespace GofStream.Monitor.Kinds;

/// <summary>A <see cref="Tracker"/> for the windows of one kind of data. Its members mean what the tracker's do.</summary>
internal interface IWindowTracker
{
    LearningProgress? Learning { get; }

    TrackedWindow Observe(WindowData data, double chance, TestOptions options);

    void Prime(IEnumerable<WindowData> history, IReadOnlyList<CellBlock> mask);

    IReadOnlyList<EndedFault> Adopt(IReadOnlyList<WindowData> windows, IReadOnlyList<CellBlock> mask);

    Sensitivity? Sensitivity(IReadOnlyList<CellBlock> mask, double chance);

    /// <summary>How far each cell of a window is from what <see cref="Observe"/> expected of it, in standard deviations.</summary>
    float[] Pulls(WindowData data, TrackedWindow judged);

    /// <summary>What is wrong in the latest window, for a fault that regions cannot describe.</summary>
    string? Contrast(TrackedFault fault) => null;

    byte[] Save();
}
