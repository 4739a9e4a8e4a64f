using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GofStream.Stats.Binned.Regions;
using GofStream.Stats.Kernels;

namespace GofStream.Stats.Binned.Statistics;

/// <summary>
/// The largest log-likelihood ratio, for an excess or a deficit, over rectangles of all sizes, rows and columns. Pearson's e² / V
/// is never below the ratio, so logarithms are taken only for the few rectangles that it cannot rule out.
/// </summary>
/// <remarks>Source: docs/methods.md. It is a spatial scan statistic, and not among the methods of Rolke, <i>Power Studies</i>.</remarks>
internal sealed class ScanKernel : Kernel
{
    private readonly Level level;
    private readonly Interval[] xs, ys;
    private readonly RectangleNull rectangles;

    /// <summary>Each rectangle's variance, with what a tolerance adds, over n / gain. Rounded down, since it only rules out.</summary>
    private readonly float[] spreads;

    /// <summary>Where each row of the summed-area table is kept. Few are needed at a time, so those stay in the cache.</summary>
    private readonly int[] slotOfRow;

    [MethodImpl(Lane.Hot)]
    public ScanKernel(Level level)
    {
        this.level = level;
        xs = Interval.Scanned(level.Nx);
        ys = Interval.Scanned(level.Ny);
        rectangles = level.Comparison.Rectangles;
        slotOfRow = AssignSlots(xs, level.Nx);
        ScratchLength = (slotOfRow.Max() + 2) * (level.Ny + 1);
        spreads = GC.AllocateUninitializedArray<float>(xs.Length * ys.Length);
        var perEntry = level.Comparison.Margins.Gain / level.Comparison.Margins.Entries;
        var at = 0;
        foreach (var x in xs)
        {
            foreach (var y in ys)
            {
                var share = rectangles.Share(x, y);
                var extra = rectangles.Varies ? rectangles.ExtraVariance(x, y, share) * perEntry : 0;
                spreads[at++] = (float)(((share * (1 - share)) + extra) * (1 - 1e-6));
            }
        }
    }

    public override IReadOnlyList<string> Outputs { get; } = ["Scan"];

    public override int ScratchLength { get; }

    [MethodImpl(Lane.Hot)]
    public override void Evaluate(in Block block, Span<Lanes> results)
    {
        var strip = block.Scratch[..(level.Ny + 1)];
        Row(block, 0).Clear();
        var best = Lanes.Zero;
        for (int i = 0, summedRows = 0; i < xs.Length; i++)
        {
            if (summedRows < xs[i].End)
            {
                AddRow(block, summedRows++);
            }

            Span<Lanes> first = Row(block, xs[i].Start)[..strip.Length], last = Row(block, xs[i].End)[..strip.Length];
            for (var iy = 0; iy < strip.Length; iy++)
            {
                strip[iy] = last[iy] - first[iy];
            }

            best = ScanStrip(block, strip, i, best);
        }

        results[0] = best;
    }

    private static int[] AssignSlots(Interval[] intervals, int bins)
    {
        var lastUse = new int[bins + 1];
        foreach (var interval in intervals)
        {
            lastUse[interval.Start] = interval.End;
        }

        var slots = new int[bins + 1];
        var busyUntil = new List<int>();
        for (var row = 0; row <= bins; row++)
        {
            var free = 0;
            while (free < busyUntil.Count && busyUntil[free] >= row)
            {
                free++;
            }

            if (free == busyUntil.Count)
            {
                busyUntil.Add(0);
            }

            slots[row] = free;
            busyUntil[free] = lastUse[row];
        }

        return slots;
    }

    private Span<Lanes> Row(in Block block, int row) => block.Scratch.Slice((slotOfRow[row] + 1) * (level.Ny + 1), level.Ny + 1);

    /// <summary>The table sums each count's excess over its mean.</summary>
    [MethodImpl(Lane.Hot)]
    private void AddRow(in Block block, int ix)
    {
        var counts = block.Counts.Slice(ix * level.Ny, level.Ny);
        var shares = level.Shares.AsSpan(ix * level.Ny, counts.Length);
        Span<Lanes> above = Row(block, ix).Slice(1, counts.Length), sums = Row(block, ix + 1).Slice(1, counts.Length);
        var totals = block.Totals;
        var running = Row(block, ix + 1)[0] = Lanes.Zero;
        for (var iy = 0; iy < counts.Length; iy++)
        {
            running += counts[iy] - (totals * shares[iy]);
            sums[iy] = above[iy] + running;
        }
    }

    [MethodImpl(Lane.Hot)]
    private Lanes ScanStrip(in Block block, ReadOnlySpan<Lanes> strip, int i, Lanes best)
    {
        var scale = block.Totals / block.Gains;
        var spread = spreads.AsSpan(i * ys.Length, ys.Length);
        for (var j = 0; (j = NextCandidate(strip, ys, spread, j, best * scale)) < ys.Length; j++)
        {
            // A tighter bound, e² / (2V − |e|), while that denominator is above V.
            var share = rectangles.Share(xs[i], ys[j]);
            var excess = strip[ys[j].End] - strip[ys[j].Start];
            var tightening = Vector512.MaxNative(Lanes.One, Lane.Of(2) - (Vector512.Abs(excess) / (scale * (share * (1 - share)))));
            var open = Vector512.GreaterThan(excess * excess, best * scale * spread[j] * tightening);
            for (var lanes = open.ExtractMostSignificantBits(); lanes != 0; lanes &= lanes - 1)
            {
                var lane = BitOperations.TrailingZeroCount(lanes);
                var margins = level.Comparison.Margins with { Entries = block.Totals[lane] };
                var count = Math.Round(excess[lane] + (margins.Entries * share));
                var score = RectangleNull.Score(margins, count, share, rectangles.ExtraVariance(xs[i], ys[j], share));
                best = Vector512.MaxNative(best, Lane.Of(score) & Vector512.Equals(Lanes.Indices, Lane.Of(lane)));
            }
        }

        return best;
    }

    /// <summary>On its own and without calls, so that the vectors stay in registers.</summary>
    [MethodImpl(Lane.Hot | MethodImplOptions.NoInlining)]
    private static unsafe int NextCandidate(
        ReadOnlySpan<Lanes> strip, Interval[] intervals, ReadOnlySpan<float> spreads, int j, Lanes limit)
    {
        fixed (Lanes* sums = strip)
        fixed (Interval* interval = intervals)
        fixed (float* spread = spreads)
        {
            for (nint at = j, end = intervals.Length; at < end; at++)
            {
                var excess = sums[interval[at].End] - sums[interval[at].Start];
                if (Vector512.GreaterThanAny(excess * excess, limit * spread[at]))
                {
                    return (int)at;
                }
            }
        }

        return intervals.Length;
    }
}
