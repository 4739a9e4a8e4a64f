using System.Runtime.CompilerServices;
using GofStream.Stats.Kernels;

namespace GofStream.Stats.Binned.Statistics;

/// <summary>
/// Σ_ij z_i z_j exp(−r_ij² / 2b²), with r and b in bins, cut off beyond 4b along each axis. Smooth takes the standardised residuals
/// for z, and MMD takes d. The kernel is separable and symmetric, so one pass with the last few rows at hand is enough.
/// </summary>
/// <remarks>
/// Source: Rolke, <i>Power Studies</i>, "Maximum Mean Discrepancy test", here on bins. Smooth is GofStream's own; see docs/methods.md.
/// </remarks>
internal sealed class GaussianKernel : Kernel
{
    private const int UsualReach = 4;

    private readonly Level level;
    private readonly double[] scales;
    private readonly double[][] tapsByBandwidth;
    private readonly bool standardised;

    private GaussianKernel(string name, Level level, double[] scales, bool standardised)
    {
        this.level = level;
        this.scales = scales;
        this.standardised = standardised;

        // In a pyramid the coarser levels are the wider bandwidths.
        var longest = Math.Max(level.Nx, level.Ny);
        int[] bandwidths = level.IsCoarsest ? [1, 2] : level.Resolutions == Resolutions.Native ? [1, 2, 4] : [1];
        tapsByBandwidth = [.. bandwidths.Select(b =>
            Enumerable.Range(1, Math.Min(4 * b, longest - 1)).Select(r => Math.Exp(-0.5 * r * r / (b * b))).ToArray())];
        Outputs = [.. bandwidths.Select(_ => name)];
    }

    public override IReadOnlyList<string> Outputs { get; }

    /// <summary>A ring of rows, and the sum so far.</summary>
    public override int ScratchLength => tapsByBandwidth.Max(taps => (taps.Length + 1) * (level.Ny + (2 * taps.Length))) + 1;

    /// <summary>Several bandwidths take turns with one ring.</summary>
    public override bool TakesBands => tapsByBandwidth.Length == 1;

    public static Kernel Mmd(Level level) => new GaussianKernel("MMD", level, [.. Enumerable.Repeat(1.0, level.Cells)], false);

    public static Kernel Smooth(Level level)
    {
        var margins = level.Comparison.Margins;
        var information = margins.Entries * margins.Gain;

        // A cell that expects less than one entry counts as expecting one, or a stray entry there would drown all else.
        var smallestShare = 1 / (margins.IsTwoSample ? margins.Pooled : margins.Entries);
        var scales = new double[level.Cells];
        for (var cell = 0; cell < scales.Length; cell++)
        {
            var extra = level.ShareVariances.Length > 0 ? level.ShareVariances[cell] / (margins.Gain * margins.Gain) : 0;
            scales[cell] = 1 / Math.Sqrt(Math.Max(level.Shares[cell], smallestShare) + (extra * information));
        }

        return new GaussianKernel("Smooth", level, scales, true);
    }

    public override void Evaluate(in Block block, Span<Lanes> results)
    {
        for (var i = 0; i < tapsByBandwidth.Length; i++)
        {
            results[i] = QuadraticForm(block, tapsByBandwidth[i]) * block.Gains * (standardised ? block.Totals : block.Gains);
        }
    }

    public override NullMoments? Moments(int output)
    {
        var margins = level.Comparison.Margins;
        var factor = margins.Gain * (standardised ? margins.Entries : margins.Gain);
        double Overlap(int bins) => 1 + (2 * tapsByBandwidth[output].Take(bins / 2).Sum(tap => tap * tap));
        var weights = Array.ConvertAll(scales, scale => scale * scale);
        return NullMoments.OfQuadraticForm(level, weights, factor, Overlap(level.Nx) * Overlap(level.Ny));
    }

    [MethodImpl(Lane.Hot)]
    private unsafe Lanes QuadraticForm(in Block block, double[] taps)
    {
        // A ring of the last rows, each with zeros at both ends, so that the taps need no test for the edge.
        var ny = level.Ny;
        var reach = taps.Length;
        var stride = ny + (2 * reach);
        var ring = block.Scratch[..((reach + 1) * stride)];
        ref var sum = ref block.Scratch[ring.Length];
        if (block.FirstRow == 0)
        {
            ring.Clear();
            sum = Lanes.Zero;
        }

        var inverse = block.InverseTotals;
        var back = stackalloc nint[reach];
        fixed (Lanes* rows = ring)
        {
            for (var ix = block.FirstRow; ix * ny < block.Counts.Length; ix++)
            {
                var slot = ix % (reach + 1);
                var row = rows + (slot * stride) + reach;
                var residuals = new Residuals(
                    block.Counts.Slice(ix * ny, ny), inverse, level.Shares.AsSpan(ix * ny, ny), scales.AsSpan(ix * ny, ny));
                for (var r = 1; r <= reach; r++)
                {
                    back[r - 1] = (r <= slot ? -r : reach + 1 - r) * stride;
                }

                sum = reach == UsualReach ? AddUsualRow(sum, residuals, row, back, taps) : AddRow(sum, residuals, row, back, taps);
            }
        }

        return sum;
    }

    /// <summary>Keeps a row, and adds its terms with itself and with those at the offsets <paramref name="back"/>.</summary>
    [MethodImpl(Lane.Hot)]
    private static unsafe Lanes AddRow(Lanes sum, in Residuals residuals, Lanes* row, nint* back, double[] taps)
    {
        for (var iy = 0; iy < residuals.Length; iy++)
        {
            row[iy] = residuals[iy];
        }

        for (var z = row; z < row + residuals.Length; z++)
        {
            var along = *z;
            var before = Lanes.Zero;
            for (var r = 0; r < taps.Length; r++)
            {
                var tap = Lane.Of(taps[r]);
                along = Lane.MulAdd(z[-1 - r] + z[1 + r], tap, along);
                before = Lane.MulAdd(z[back[r]], tap, before);
            }

            sum += along * (*z + before + before);
        }

        return sum;
    }

    /// <summary><see cref="AddRow"/> in one pass, with a cell's neighbours in registers, for the bandwidth that nearly all have.</summary>
    [MethodImpl(Lane.Hot | MethodImplOptions.NoInlining)]
    private static unsafe Lanes AddUsualRow(Lanes sumSoFar, in Residuals residuals, Lanes* row, nint* back, double[] taps)
    {
        Lanes tap1 = Lane.Of(taps[0]), tap2 = Lane.Of(taps[1]), tap3 = Lane.Of(taps[2]), tap4 = Lane.Of(taps[3]);
        Lanes* back1 = row + back[0], back2 = row + back[1], back3 = row + back[2], back4 = row + back[3];
        Lanes left4 = Lanes.Zero, left3 = Lanes.Zero, left2 = Lanes.Zero, left1 = Lanes.Zero;
        Lanes z = residuals[0], right1 = residuals[1], right2 = residuals[2], right3 = residuals[3];
        var sum = sumSoFar;
        for (var iy = 0; iy < residuals.Length; iy++)
        {
            var right4 = residuals[iy + UsualReach];
            var along = Lane.MulAdd(left2 + right2, tap2, Lane.MulAdd(left1 + right1, tap1, z));
            along = Lane.MulAdd(left4 + right4, tap4, Lane.MulAdd(left3 + right3, tap3, along));
            var before = Lane.MulAdd(back4[iy], tap4, Lane.MulAdd(back3[iy], tap3, Lane.MulAdd(back2[iy], tap2, back1[iy] * tap1)));
            sum += along * (z + before + before);
            row[iy] = z;
            (left4, left3, left2, left1) = (left3, left2, left1, z);
            (z, right1, right2, right3) = (right1, right2, right3, right4);
        }

        return sum;
    }

    /// <summary>The z of one row, and 0 past its end.</summary>
    private readonly ref struct Residuals(
        ReadOnlySpan<Lanes> counts, Lanes inverseTotals, ReadOnlySpan<double> shares, ReadOnlySpan<double> scales)
    {
        private const int FetchedAhead = 64;

        private readonly ReadOnlySpan<Lanes> counts = counts;
        private readonly ReadOnlySpan<double> shares = shares;
        private readonly ReadOnlySpan<double> scales = scales;

        public int Length => counts.Length;

        public Lanes this[int iy]
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get
            {
                if (iy >= counts.Length)
                {
                    return Lanes.Zero;
                }

                // This kernel is the first to read a large map, which comes from main memory.
                Cache.Prefetch(ref Unsafe.AsRef(in counts[iy]), FetchedAhead);
                return ((counts[iy] * inverseTotals) - Lane.Of(shares[iy])) * scales[iy];
            }
        }
    }
}
