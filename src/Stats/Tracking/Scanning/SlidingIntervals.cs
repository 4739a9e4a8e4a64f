using GofStream.Stats.Binned.Regions;
using GofStream.Stats.Kernels;

namespace GofStream.Stats.Tracking;

/// <summary>Up to eight intervals of one width, which a <see cref="Strip"/> reads at once.</summary>
/// <param name="First">The start of the first.</param>
/// <param name="Width">The bins in each.</param>
/// <param name="Offsets">Bit k is set where one starts k bins after the first.</param>
internal readonly record struct SlidingIntervals(int First, int Width, uint Offsets)
{
    public static SlidingIntervals[] Of(Interval[] intervals)
    {
        var sliding = new List<SlidingIntervals>();
        foreach (var (start, end) in intervals.OrderBy(interval => interval.End - interval.Start).ThenBy(interval => interval.Start))
        {
            if (sliding is [.., var last] && last.Width == end - start && start < last.First + Lane.Count)
            {
                sliding[^1] = last with { Offsets = last.Offsets | (1u << (start - last.First)) };
            }
            else
            {
                sliding.Add(new SlidingIntervals(start, end - start, Offsets: 1));
            }
        }

        return [.. sliding];
    }

    public Interval At(int offset) => new(First + offset, First + offset + Width);
}
