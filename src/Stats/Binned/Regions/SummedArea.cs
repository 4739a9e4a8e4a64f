using System.Runtime.CompilerServices;
using GofStream.Stats.Kernels;

namespace GofStream.Stats.Binned.Regions;

/// <summary>The sum over any rectangle of cells in four look-ups. Exact for counts; otherwise good to 1e-15 of the total.</summary>
internal readonly struct SummedArea
{
    private readonly double[] sums;
    private readonly int stride;

    [MethodImpl(Lane.Hot)]
    public SummedArea(Grid grid, ReadOnlySpan<double> values)
    {
        stride = grid.Ny + 1;
        sums = new double[(grid.Nx + 1) * stride];
        for (int at = stride, cell = 0; at < sums.Length; at += stride)
        {
            var running = 0.0;
            for (var iy = 1; iy < stride; iy++)
            {
                running += values[cell++];
                sums[at + iy] = sums[at - stride + iy] + running;
            }
        }
    }

    public double Total => sums[^1];

    public double this[Interval x, Interval y]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => sums[(x.End * stride) + y.End] - sums[(x.Start * stride) + y.End]
            - (sums[(x.End * stride) + y.Start] - sums[(x.Start * stride) + y.Start]);
    }

    /// <summary>For up to eight intervals of y, one in each lane: the sums over the rows before each edge of x.</summary>
    [MethodImpl(Lane.Hot)]
    public void Strips(ReadOnlySpan<Interval> ys, Span<Lanes> edges)
    {
        var values = Lane.Flat(edges);
        for (var lane = 0; lane < Lane.Count; lane++)
        {
            var (start, end) = ys[Math.Min(lane, ys.Length - 1)];
            for (int row = 0, at = lane; at < values.Length; row += stride, at += Lane.Count)
            {
                values[at] = sums[row + end] - sums[row + start];
            }
        }
    }
}
