using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GofStream.Stats.Kernels;

namespace GofStream.Stats.Binned.Statistics;

/// <summary>
/// Kolmogorov–Smirnov, Kuiper, Cramér–von Mises and Anderson–Darling. D sums d over the cells at or below a cell on both axes,
/// and F the shares p. KS = max |D|; K = max D⁺ + max D⁻; CvM = Σ D² p; AD = Σ D² p / (F(1 − F)). Against a reference the last
/// two are multiplied by nm/N.
/// </summary>
/// <remarks>
/// Source: Rolke, <i>Power Studies</i>, the distribution-function tests for discrete data, after Kolmogorov (1933), Kuiper (1960)
/// and Anderson (1952, 1962).
/// </remarks>
internal sealed class CumulativeKernel : Kernel
{
    private readonly Level level;
    private readonly double[] tailWeights;

    public CumulativeKernel(Level level)
    {
        this.level = level;
        var nx = level.Nx;
        var ny = level.Ny;
        var shares = level.Shares;
        var laterRows = new double[nx];
        for (var ix = nx - 1; ix > 0; ix--)
        {
            laterRows[ix - 1] = laterRows[ix] + InOrder.Sum(shares.AsSpan(ix * ny, ny));
        }

        // 1 − F is summed from the shares outside, so that it is exactly 0 where F is 1.
        tailWeights = new double[level.Cells];
        double[] inside = new double[ny], beside = new double[ny];
        for (var ix = 0; ix < nx; ix++)
        {
            var row = shares.AsSpan(ix * ny, ny);
            var before = 0.0;
            var after = 0.0;
            for (var iy = 0; iy < ny; iy++)
            {
                inside[iy] += before += row[iy];
                beside[ny - 1 - iy] += after;
                after += row[ny - 1 - iy];
            }

            for (var iy = 0; iy < ny; iy++)
            {
                var outside = laterRows[ix] + beside[iy];
                tailWeights[(ix * ny) + iy] = row[iy] > 0 && outside > 1e-18 ? row[iy] / inside[iy] / outside : 0;
            }
        }
    }

    public override IReadOnlyList<string> Outputs { get; } = ["KS", "K", "CvM", "AD"];

    public override int ScratchLength => level.Ny + Outputs.Count;

    public override bool TakesBands => true;

    // AD's mean is the sum of the variances of d′, on its own scale.
    public override NullMoments? Moments(int output)
    {
        if (Outputs[output] != "AD")
        {
            return null;
        }

        var margins = level.Comparison.Margins;
        var mean = (1 / (margins.Entries * margins.Gain)) + (InOrder.Sum(level.ShareVariances) / (margins.Gain * margins.Gain));
        return new(margins.IsTwoSample ? mean * margins.Entries * margins.Gain : mean, 0, 0, HasFixedShape: true);
    }

    [MethodImpl(Lane.Hot)]
    public override void Evaluate(in Block block, Span<Lanes> results)
    {
        var inverse = block.InverseTotals;
        var above = block.Scratch[..level.Ny];
        var soFar = block.Scratch[level.Ny..ScratchLength];
        if (block.FirstRow == 0)
        {
            block.Scratch[..ScratchLength].Clear();
        }

        Lanes highest = soFar[0], lowest = soFar[1], squares = soFar[2], weightedSquares = soFar[3];
        for (var start = block.FirstRow * level.Ny; start < block.Counts.Length; start += above.Length)
        {
            var counts = block.Counts.Slice(start, above.Length);
            var shares = level.Shares.AsSpan(start, above.Length);
            var weights = tailWeights.AsSpan(start, above.Length);
            var running = Lanes.Zero;
            for (var iy = 0; iy < above.Length; iy++)
            {
                var share = Lane.Of(shares[iy]);
                running += (counts[iy] * inverse) - share;
                var gap = above[iy] += running;
                highest = Vector512.MaxNative(highest, gap);
                lowest = Vector512.MinNative(lowest, gap);
                squares += gap * gap * share;
                weightedSquares += gap * gap * weights[iy];
            }
        }

        soFar[0] = highest;
        soFar[1] = lowest;
        soFar[2] = squares;
        soFar[3] = weightedSquares;
        var scale = level.Comparison.Margins.IsTwoSample ? block.Totals * block.Gains : Lanes.One;
        results[0] = Vector512.Abs(Vector512.MaxNative(highest, -lowest)) * block.Gains;
        results[1] = (highest - lowest) * block.Gains;
        results[2] = squares * scale;
        results[3] = weightedSquares * scale;
    }
}
