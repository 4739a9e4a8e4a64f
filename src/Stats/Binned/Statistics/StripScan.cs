using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GofStream.Stats.Binned.Regions;
using GofStream.Stats.Kernels;

namespace GofStream.Stats.Binned.Statistics;

/// <summary>
/// Finds the best rectangle in a strip of rows. With the excess e, its variance V, and V₀ from counting alone, a score is never above
/// e² / V / max(1, 2 − |e| / V₀). That rules out whole runs of rectangles at once, so logarithms are taken only for a few. Immutable.
/// </summary>
internal sealed class StripScan
{
    /// <summary>The variance given to a rectangle that holds everything, which rules it out.</summary>
    private const double Boundless = 1e100;

    private readonly Margins margins;
    private readonly RectangleNull rectangles;
    private readonly Interval[] xs;
    private readonly IntervalRun[] runs;
    private readonly int rectanglesPerStrip;

    /// <summary>The leading runs that come as triples of the widths 1, 2 and 3. They have three quarters of the rectangles.</summary>
    private readonly int narrowRuns;

    /// <summary>Each rectangle's V in units of n / gain, strip by strip and run by run.</summary>
    private readonly LowerBound[] variances;

    /// <summary>Each run's least V and largest 1 / V₀, likewise.</summary>
    private readonly (LowerBound Variance, LowerBound Skew)[] boundsOfRuns;

    [MethodImpl(Lane.Hot)]
    public StripScan(Level level, Interval[] xs)
    {
        this.xs = xs;
        margins = level.Comparison.Margins;
        rectangles = level.Comparison.Rectangles;
        runs = IntervalRun.Of(Interval.Scanned(level.Ny));
        rectanglesPerStrip = runs[^1].Before + runs[^1].Count;
        narrowRuns = runs.Any(run => run is { Width: 3, Count: > 1 }) ? runs.Count(run => run.Width <= 3) : 0;
        ScratchLength = level.Ny + 1 + runs.Length;
        variances = GC.AllocateUninitializedArray<LowerBound>(xs.Length * rectanglesPerStrip);
        boundsOfRuns = new (LowerBound, LowerBound)[xs.Length * runs.Length];
        for (var strip = 0; strip < xs.Length; strip++)
        {
            PrepareBounds(strip);
        }
    }

    /// <summary>The vectors that <see cref="Search"/> uses at the start of the scratch memory.</summary>
    public int ScratchLength { get; }

    /// <summary>The larger of <paramref name="best"/> and the scores of a strip's rectangles.</summary>
    /// <param name="block">The histograms.</param>
    /// <param name="strip">The index of its interval of x.</param>
    /// <param name="first">The row of the excess's summed-area table at its start.</param>
    /// <param name="last">The row at its end.</param>
    /// <param name="best">The best score so far.</param>
    [MethodImpl(Lane.Hot)]
    public Lanes Search(in Block block, int strip, ReadOnlySpan<Lanes> first, ReadOnlySpan<Lanes> last, Lanes best)
    {
        var sums = block.Scratch[..first.Length];
        var peaks = block.Scratch[first.Length..ScratchLength];
        SubtractAndFindNarrowPeaks(first, last, sums, peaks);
        FindPeaks(sums, runs.AsSpan(narrowRuns), peaks[narrowRuns..]);

        var unit = block.Totals / block.Gains;
        var perUnit = Lanes.One / unit;
        var bounds = boundsOfRuns.AsSpan(strip * runs.Length, runs.Length);
        for (var index = 0; (index = NextOpenRun(peaks, bounds, index, best * unit, perUnit)) < runs.Length; index++)
        {
            var run = runs[index];
            var own = variances.AsSpan((strip * rectanglesPerStrip) + run.Before, run.Count);
            var skew = perUnit * bounds[index].Skew.InLanes;
            for (var k = 0; (k = NextOpenRectangle(sums, run, own, k, best * unit, skew)) < own.Length; k++)
            {
                best = Improve(block, best, xs[strip], run[k], sums[run[k].End] - sums[run[k].Start], own[k]);
            }
        }

        return best;
    }

    /// <summary>
    /// Fills the strip's sums, and finds each narrow run's largest |e| while they pass through the registers. The loops of a search are
    /// each on their own, so that no call spills their vectors.
    /// </summary>
    [MethodImpl(Lane.Hot | MethodImplOptions.NoInlining)]
    private unsafe void SubtractAndFindNarrowPeaks(ReadOnlySpan<Lanes> first, ReadOnlySpan<Lanes> last, Span<Lanes> sums, Span<Lanes> peaks)
    {
        Lanes back1 = Lanes.Zero, back2 = Lanes.Zero, back3 = Lanes.Zero;
        sums[0] = Lanes.Zero;
        fixed (Lanes* below = first, above = last, between = sums)
        {
            nint edge = 1;
            for (var run = 0; edge < sums.Length; run += 3)
            {
                Lanes single = Lanes.Zero, pair = Lanes.Zero, triple = Lanes.Zero;
                for (var end = Math.Min(edge + IntervalRun.Longest, sums.Length); edge < end; edge++)
                {
                    var sum = between[edge] = above[edge] - below[edge];
                    single = Vector512.MaxNative(single, Vector512.Abs(sum - back1));
                    pair = Vector512.MaxNative(pair, Vector512.Abs(sum - back2));
                    triple = Vector512.MaxNative(triple, Vector512.Abs(sum - back3));
                    back3 = back2;
                    back2 = back1;
                    back1 = sum;
                }

                if (run < narrowRuns)
                {
                    peaks[run] = single;
                    peaks[run + 1] = pair;
                    peaks[run + 2] = triple;
                }
            }
        }
    }

    /// <summary>Each run's largest |e|.</summary>
    [MethodImpl(Lane.Hot | MethodImplOptions.NoInlining)]
    private static unsafe void FindPeaks(ReadOnlySpan<Lanes> sums, ReadOnlySpan<IntervalRun> runs, Span<Lanes> peaks)
    {
        fixed (Lanes* edges = sums)
        {
            for (var index = 0; index < runs.Length; index++)
            {
                var run = runs[index];
                var start = edges + run.Start;
                var end = start + run.Width;
                var largest = Lanes.Zero;
                for (var left = run.Count; left > 0; left--, start += run.Step, end += run.Step)
                {
                    largest = Vector512.MaxNative(largest, Vector512.Abs(*end - *start));
                }

                peaks[index] = largest;
            }
        }
    }

    [MethodImpl(Lane.Hot | MethodImplOptions.NoInlining)]
    private static int NextOpenRun(
        ReadOnlySpan<Lanes> peaks, ReadOnlySpan<(LowerBound Variance, LowerBound Skew)> bounds, int index, Lanes limit, Lanes perUnit)
    {
        for (; index < peaks.Length; index++)
        {
            if (OpenLanes(peaks[index], limit * bounds[index].Variance.InLanes, perUnit * bounds[index].Skew.InLanes) != 0)
            {
                break;
            }
        }

        return index;
    }

    [MethodImpl(Lane.Hot | MethodImplOptions.NoInlining)]
    private static int NextOpenRectangle(
        ReadOnlySpan<Lanes> sums, IntervalRun run, ReadOnlySpan<LowerBound> variances, int k, Lanes limit, Lanes skew)
    {
        for (var start = run[k].Start; k < variances.Length; k++, start += run.Step)
        {
            if (OpenLanes(Vector512.Abs(sums[start + run.Width] - sums[start]), limit * variances[k].InLanes, skew) != 0)
            {
                break;
            }
        }

        return k;
    }

    /// <summary>The lanes that the bound does not rule out, given |e|, the best score times V, and 1 / V₀.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong OpenLanes(Lanes size, Lanes limit, Lanes skew) =>
        Vector512.GreaterThan(size * size, limit * Vector512.MaxNative(Lanes.One, Lane.Of(2) - (size * skew))).ExtractMostSignificantBits();

    [MethodImpl(Lane.Hot | MethodImplOptions.NoInlining)]
    private Lanes Improve(in Block block, Lanes best, Interval x, Interval y, Lanes excess, LowerBound variance)
    {
        var unit = block.Totals / block.Gains;
        var share = rectangles.Share(x, y);
        if (double.IsNaN(share))
        {
            return best;
        }

        var open = OpenLanes(Vector512.Abs(excess), best * unit * variance.InLanes, Lanes.One / (unit * (share * (1 - share))));
        for (; open != 0; open &= open - 1)
        {
            var lane = BitOperations.TrailingZeroCount(open);
            var own = margins with { Entries = block.Totals[lane] };
            var count = Math.Round(excess[lane] + (own.Entries * share));
            var score = RectangleNull.Score(own, count, share, rectangles.ExtraVariance(x, y, share));
            best = Vector512.MaxNative(best, Lane.Of(score) & Vector512.Equals(Lanes.Indices, Lane.Of(lane)));
        }

        return best;
    }

    [MethodImpl(Lane.Hot)]
    private void PrepareBounds(int strip)
    {
        var x = xs[strip];
        var perEntry = margins.Gain / margins.Entries;
        for (var index = 0; index < runs.Length; index++)
        {
            var run = runs[index];
            var own = variances.AsSpan((strip * rectanglesPerStrip) + run.Before, run.Count);
            var leastVariance = Boundless;
            var leastCounting = Boundless;
            for (var k = 0; k < own.Length; k++)
            {
                var share = rectangles.Share(x, run[k]);
                var counting = share * (1 - share);
                var variance = rectangles.Varies ? counting + (rectangles.ExtraVariance(x, run[k], share) * perEntry) : counting;
                if (!(counting > 0))
                {
                    own[k] = new LowerBound(Boundless);
                    continue;
                }

                own[k] = new LowerBound(variance);
                leastVariance = double.MinNative(leastVariance, variance);
                leastCounting = double.MinNative(leastCounting, counting);
            }

            // The skew must not come out too small, so it gets more than its rounding takes.
            boundsOfRuns[(strip * runs.Length) + index] = (new LowerBound(leastVariance), new LowerBound(1.00001 / leastCounting));
        }
    }
}
