using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GofStream.Monitor.Windows;
using GofStream.Stats;
using GofStream.Stats.Distributions;
using GofStream.Stats.Kernels;
using GofStream.Stats.Tracking;

namespace GofStream.Monitor.Kinds;

/// <summary>Tracks histograms of counts: the map, and beside it what is in no cell.</summary>
internal sealed class CountTracker : IWindowTracker
{
    private readonly OffMapTracker offMap;

    /// <param name="grid">The cells.</param>
    /// <param name="settings">What the user chose.</param>
    /// <param name="saved">The length of the map's state as four bytes, that state, and then that of the rest.</param>
    public CountTracker(Grid grid, TrackerSettings settings, byte[]? saved)
    {
        var end = saved is null ? 0 : sizeof(int) + BinaryPrimitives.ReadInt32LittleEndian(saved);
        Map = saved is null ? new(grid, settings) : Tracker.Restore(grid, settings, saved[sizeof(int)..end]);
        offMap = new OffMapTracker(settings, saved?[end..]);
    }

    public Tracker Map { get; }

    public LearningProgress? Learning => Map.Learning;

    public TrackedWindow Observe(WindowData data, double chance, TestOptions options)
    {
        var histogram = CountData.Of(data);
        var judged = Map.Observe(histogram.Counts, options.Mask, chance * (1 - OffMapTracker.ShareOf(histogram)), options);

        // A dead region must not look like a rise of what is outside.
        var inside =
            judged is { Result: not null, IsAccepted: false } ? judged.Expected.ToArray().Sum() : Unmasked(histogram, options.Mask);
        return offMap.Join(judged, histogram, Whole(inside, options.Mask), chance);
    }

    public void Prime(IEnumerable<WindowData> history, IReadOnlyList<CellBlock> mask)
    {
        var seen = new List<long[]>();
        long[] Note(WindowData data)
        {
            seen.AddRange(OffMapTracker.CellsOf(CountData.Of(data), Unmasked(CountData.Of(data), mask)));
            return CountsOf(data);
        }

        Map.Prime(history.Select(Note), mask);
        offMap.Prime(seen);
    }

    public IReadOnlyList<EndedFault> Adopt(IReadOnlyList<WindowData> windows, IReadOnlyList<CellBlock> mask)
    {
        var ended = Map.Adopt([.. windows.Select(CountsOf)], mask);
        var rest = windows.Select(CountData.Of).SelectMany(window => OffMapTracker.CellsOf(window, Whole(Unmasked(window, mask), mask)));
        return [.. ended, .. offMap.Adopt([.. rest])];
    }

    public string? Contrast(TrackedFault fault) => offMap.Contrast(fault);

    public Sensitivity? Sensitivity(IReadOnlyList<CellBlock> mask, double chance) => Map.Sensitivity(mask, chance);

    // The signed root of the deviance, so that one entry where 0.01 were expected does not read as ten standard deviations.
    [MethodImpl(Lane.Hot)]
    public float[] Pulls(WindowData data, TrackedWindow judged)
    {
        var counts = CountData.Of(data).Counts.ToDoubles();
        var expected = judged.Expected.Span;
        var deviations = judged.StandardDeviations.Span;
        var pulls = new float[counts.Length];
        for (var cell = 0; cell < pulls.Length; cell += Lane.Count)
        {
            var deviation = deviations.From(cell);
            var count = counts.From(cell);
            var mean = Vector512.MaxNative(expected.From(cell), Vector512.MinNative(deviation * deviation, Lane.Of(0.01)));
            var root = Vector512.Sqrt(SaddlePoint.Deviance(count, mean) * 2 * mean) / deviation;
            pulls.Put(cell, Vector512.CopySign(root, count - mean) & Vector512.GreaterThan(deviation, Vector512<double>.Zero));
        }

        return pulls;
    }

    public byte[] Save()
    {
        var map = Map.Save();
        byte[] saved = [0, 0, 0, 0, .. map, .. offMap.Save()];
        BinaryPrimitives.WriteInt32LittleEndian(saved, map.Length);
        return saved;
    }

    private static long[] CountsOf(WindowData data) => CountData.Of(data).Counts.ToArray();

    private static double Unmasked(Histogram histogram, IReadOnlyList<CellBlock> mask) =>
        CellSums.Total<long>(CellSums.Without(histogram.Counts, histogram.Grid, mask));

    /// <summary>Entries outside the masks, with what the masked cells used to hold, so that a new mask is no change either.</summary>
    private double Whole(double unmasked, IReadOnlyList<CellBlock> mask)
    {
        if (mask.Count == 0 || Map.Learning is not null)
        {
            return unmasked;
        }

        var left = CellSums.Without(Map.MeanShares, Map.Grid, mask).Sum(share => (double)share);
        return left > 0 ? unmasked * Map.MeanShares.ToArray().Sum(share => (double)share) / left : unmasked;
    }
}
