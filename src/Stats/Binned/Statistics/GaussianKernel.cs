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
                var counts = block.Counts.Slice(ix * ny, ny);
                var shares = level.Shares.AsSpan(ix * ny, ny);
                var scale = scales.AsSpan(ix * ny, ny);
                for (var iy = 0; iy < counts.Length; iy++)
                {
                    row[iy] = ((counts[iy] * inverse) - Lane.Of(shares[iy])) * scale[iy];
                }

                for (var r = 1; r <= reach; r++)
                {
                    back[r - 1] = (r <= slot ? -r : reach + 1 - r) * stride;
                }

                sum = reach == UsualReach ? AddUsualRow(sum, row, counts, back, taps) : AddRow(sum, row, ny, back, taps);
            }
        }

        return sum;
    }

    /// <summary>Adds a row's terms with itself and with the rows before it, which lie at the offsets <paramref name="back"/>.</summary>
    [MethodImpl(Lane.Hot)]
    private static unsafe Lanes AddRow(Lanes sum, Lanes* row, int length, nint* back, double[] taps)
    {
        for (var z = row; z < row + length; z++)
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

    /// <summary><see cref="AddRow"/> with the taps and offsets in registers, for the bandwidth that nearly all cells have.</summary>
    [MethodImpl(Lane.Hot | MethodImplOptions.NoInlining)]
    private static unsafe Lanes AddUsualRow(Lanes sum, Lanes* row, ReadOnlySpan<Lanes> counts, nint* back, double[] taps)
    {
        Lanes tap1 = Lane.Of(taps[0]), tap2 = Lane.Of(taps[1]), tap3 = Lane.Of(taps[2]), tap4 = Lane.Of(taps[3]);
        nint back1 = back[0], back2 = back[1], back3 = back[2], back4 = back[3];
        for (var iy = 0; iy < counts.Length; iy++)
        {
            // The next row of a large map arrives while this one is summed.
            Cache.Prefetch(ref Unsafe.AsRef(in counts[iy]), ahead: counts.Length);
            var z = row + iy;
            var along = Lane.MulAdd(z[-2] + z[2], tap2, Lane.MulAdd(z[-1] + z[1], tap1, *z));
            along = Lane.MulAdd(z[-4] + z[4], tap4, Lane.MulAdd(z[-3] + z[3], tap3, along));
            var before = Lane.MulAdd(z[back4], tap4, Lane.MulAdd(z[back3], tap3, Lane.MulAdd(z[back2], tap2, z[back1] * tap1)));
            sum += along * (*z + before + before);
        }

        return sum;
    }
}
