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
internal sealed class ScanKernel : Kernel
{
    private readonly Level level;
    private readonly Interval[] xs, ys;
    private readonly RectangleNull rectangles;
    private readonly double[] shares;

    /// <summary>Each rectangle's variance, with what a tolerance adds, over n / gain.</summary>
    private readonly float[] spreads;

    [MethodImpl(Lane.Hot)]
    public ScanKernel(Level level)
    {
        (this.level, xs, ys) = (level, Interval.Dyadic(level.Nx), Interval.Dyadic(level.Ny));
        rectangles = level.Comparison.Rectangles;
        shares = GC.AllocateUninitializedArray<double>(xs.Length * ys.Length);
        spreads = GC.AllocateUninitializedArray<float>(shares.Length);
        var perEntry = level.Comparison.Margins.Gain / level.Comparison.Margins.Entries;
        var at = 0;
        foreach (var x in xs)
        {
            foreach (var y in ys)
            {
                var share = shares[at] = rectangles.Share(x, y);
                var extra = rectangles.Varies ? rectangles.ExtraVariance(x, y, share) * perEntry : 0;
                spreads[at++] = (float)(((share * (1 - share)) + extra) * (1 - 1e-6));
            }
        }
    }

    public override IReadOnlyList<string> Outputs { get; } = ["Scan"];

    public override int ScratchLength => (level.Nx + 2) * (level.Ny + 1);

    [MethodImpl(Lane.Hot)]
    public override void Evaluate(in Block block, Span<Lanes> results)
    {
        var stride = level.Ny + 1;
        var strip = block.Scratch[..stride];
        var sums = block.Scratch.Slice(stride, (level.Nx + 1) * stride);
        sums[..stride].Clear();
        var best = Lanes.Zero;
        for (int i = 0, summedRows = 0; i < xs.Length; i++)
        {
            var last = sums.Slice(xs[i].End * stride, stride);
            if (summedRows < xs[i].End)
            {
                AddRow(block.Counts.Slice(summedRows * level.Ny, level.Ny), sums.Slice(summedRows++ * stride, stride), last);
            }

            var first = sums.Slice(xs[i].Start * stride, stride);
            for (var iy = 0; iy < strip.Length; iy++)
            {
                strip[iy] = last[iy] - first[iy];
            }

            best = ScanStrip(block, strip, i, best);
        }

        results[0] = best;
    }

    [MethodImpl(Lane.Hot)]
    private static void AddRow(ReadOnlySpan<Lanes> counts, ReadOnlySpan<Lanes> above, Span<Lanes> sums)
    {
        var running = sums[0] = Lanes.Zero;
        for (var iy = 0; iy < counts.Length; iy++)
        {
            running += counts[iy];
            sums[iy + 1] = above[iy + 1] + running;
        }
    }

    [MethodImpl(Lane.Hot)]
    private Lanes ScanStrip(in Block block, ReadOnlySpan<Lanes> strip, int i, Lanes best)
    {
        var scale = block.Totals / block.Gains;
        for (var j = 0; (j = NextCandidate(strip, i, j, block.Totals, best * scale)) < ys.Length; j++)
        {
            var share = shares[(i * ys.Length) + j];
            var counts = strip[ys[j].End] - strip[ys[j].Start];

            // A tighter bound, e² / (2V − |e|), while that denominator is above V.
            var gap = Vector512.Abs(counts - (block.Totals * share));
            var tightening = Vector512.MaxNative(Lanes.One, Lane.Of(2) - (gap / (scale * (share * (1 - share)))));
            var open = Vector512.GreaterThan(gap * gap, best * scale * spreads[(i * ys.Length) + j] * tightening);
            for (var lanes = open.ExtractMostSignificantBits(); lanes != 0; lanes &= lanes - 1)
            {
                var lane = BitOperations.TrailingZeroCount(lanes);
                var margins = level.Comparison.Margins with { Entries = block.Totals[lane] };
                var score = RectangleNull.Score(margins, counts[lane], share, rectangles.ExtraVariance(xs[i], ys[j], share));
                best = Vector512.MaxNative(best, Lane.Of(score) & Vector512.Equals(Lanes.Indices, Lane.Of(lane)));
            }
        }

        return best;
    }

    /// <summary>On its own and without calls, so that the vectors stay in registers.</summary>
    [MethodImpl(Lane.Hot | MethodImplOptions.NoInlining)]
    private unsafe int NextCandidate(ReadOnlySpan<Lanes> strip, int i, int j, Lanes totals, Lanes limit)
    {
        var intervals = ys;
        fixed (Lanes* sums = strip)
        fixed (double* share = &shares[i * intervals.Length])
        fixed (float* spread = &spreads[i * intervals.Length])
        {
            for (; (uint)j < (uint)intervals.Length; j++)
            {
                var gap = sums[intervals[j].End] - sums[intervals[j].Start] - (totals * share[j]);
                if (Vector512.GreaterThanAny(gap * gap, limit * spread[j]))
                {
                    break;
                }
            }
        }

        return j;
    }
}
