using GofStream.Stats.Binned.Regions;

namespace GofStream.Stats.Binned.Statistics;

/// <summary>Intervals of one width at even steps, which a loop can visit without looking any up.</summary>
/// <param name="Start">The first interval's start.</param>
/// <param name="Width">The bins of each.</param>
/// <param name="Step">From one start to the next.</param>
/// <param name="Count">The intervals.</param>
/// <param name="Before">The intervals of all earlier runs.</param>
internal readonly record struct IntervalRun(int Start, int Width, int Step, int Count, int Before = 0)
{
    /// <summary>A longer run is checked less often, but costs more to search where the check fails.</summary>
    public const int Longest = 16;

    public Interval this[int index] => new(Start + (index * Step), Start + (index * Step) + Width);

    /// <summary>
    /// The same intervals as runs: first those of up to three bins, then the rest, each ordered by their ends and then their widths.
    /// Runs of step 1 end at the multiples of <see cref="Longest"/>.
    /// </summary>
    public static IntervalRun[] Of(Interval[] intervals)
    {
        var runs = new List<IntervalRun>();
        foreach (var alike in intervals.GroupBy(interval => interval.End - interval.Start, interval => interval.Start))
        {
            var width = alike.Key;
            int[] starts = [.. alike];
            for (var first = 0; first < starts.Length; first += runs[^1].Count)
            {
                var start = starts[first];
                var step = first + 1 < starts.Length ? starts[first + 1] - start : 1;
                var most = Math.Min(starts.Length - first, Longest - ((start + width - 1) / step % Longest));
                var count = 1;
                while (count < most && starts[first + count] == start + (count * step))
                {
                    count++;
                }

                runs.Add(new IntervalRun(start, width, step, count));
            }
        }

        IntervalRun[] ordered = [.. runs.OrderBy(run => (run.Width > 3, run[run.Count - 1].End, run.Width))];
        for (var i = 1; i < ordered.Length; i++)
        {
            ordered[i] = ordered[i] with { Before = ordered[i - 1].Before + ordered[i - 1].Count };
        }

        return ordered;
    }
}
