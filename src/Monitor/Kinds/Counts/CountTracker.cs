using System.Buffers.Binary;
using GofStream.Monitor.Windows;
using GofStream.Stats;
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
    public float[] Pulls(WindowData data, TrackedWindow judged)
    {
        var counts = CountData.Of(data).Counts;
        var pulls = new float[counts.Length];
        for (var cell = 0; cell < pulls.Length; cell++)
        {
            var deviation = judged.StandardDeviations.Span[cell];
            if (deviation > 0)
            {
                double count = counts[cell];
                var mean = Math.Max(judged.Expected.Span[cell], Math.Min(deviation * deviation, 0.01));
                var deviance = 2 * ((count > 0 ? count * Math.Log(count / mean) : 0) - (count - mean));
                pulls[cell] = (float)(Math.Sign(count - mean) * Math.Sqrt(Math.Max(deviance, 0) * mean) / deviation);
            }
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
