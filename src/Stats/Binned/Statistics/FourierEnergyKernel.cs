using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GofStream.Stats.Kernels;

namespace GofStream.Stats.Binned.Statistics;

/// <summary>
/// <see cref="EnergyKernel"/> for equal bins. There the weight of a pair depends only on its offset, so each statistic is the power
/// spectrum of d, padded against wrapping round, weighted by the spectrum of the weights.
/// </summary>
/// <remarks>Source: that of <see cref="EnergyKernel"/>. The values are the same; only the way to them differs.</remarks>
internal sealed class FourierEnergyKernel : Kernel
{
    private readonly Level level;
    private readonly LaneFourier alongX, alongY;
    private readonly (double Log, double Linear)[] spectrum;

    /// <summary>
    /// Real input has a mirrored spectrum. In bit-reversed order the lower half is at the even places, and the middle at 1.
    /// </summary>
    private readonly int[] columns;

    public FourierEnergyKernel(Level level)
    {
        this.level = level;
        alongX = new LaneFourier((int)BitOperations.RoundUpToPowerOf2((uint)((2 * level.Nx) - 1)));
        alongY = new LaneFourier((int)BitOperations.RoundUpToPowerOf2((uint)((2 * level.Ny) - 1)));
        var height = alongX.Length;
        var width = alongY.Length;
        columns = [.. Enumerable.Range(0, width).Where(column => column == 1 || column % 2 == 0)];
        spectrum = new (double, double)[columns.Length * height];

        using var buffer = new LaneBuffer(2 * height * (width + 1));
        var plane = new Plane(buffer.Span, height, width, height);
        for (var ix = 0; ix < height; ix++)
        {
            for (var iy = 0; iy < width; iy++)
            {
                var r = double.Hypot((double)Math.Min(ix, height - ix) / level.Nx, (double)Math.Min(iy, width - iy) / level.Ny);
                var log = -Math.Log(r > 0 ? r : EnergyKernel.SelfDistance(level.Grid, 0, 0));
                plane.Real[(ix * width) + iy] = Vector512.Create(log, -r, 0, 0, 0, 0, 0, 0);
            }
        }

        TransformRows(plane);
        for (var i = 0; i < columns.Length; i++)
        {
            TransformColumn(plane, columns[i]);
            for (var k = 0; k < height; k++)
            {
                var weights = plane.ColumnReal[k] * ((columns[i] > 1 ? 2.0 : 1.0) / height / width);
                spectrum[(i * height) + k] = (weights[0], weights[1]);
            }
        }
    }

    public override IReadOnlyList<string> Outputs => EnergyKernel.Names;

    public override int ScratchLength => 2 * ((level.Nx * alongY.Length) + alongX.Length);

    [MethodImpl(Lane.Hot)]
    public override void Evaluate(in Block block, Span<Lanes> results)
    {
        var height = alongX.Length;
        var width = alongY.Length;
        var ny = level.Ny;
        var plane = new Plane(block.Scratch, level.Nx, width, height);
        for (int ix = 0, cell = 0; ix < level.Nx; ix++)
        {
            for (var iy = 0; iy < ny; iy++, cell++)
            {
                plane.Real[(ix * width) + iy] = (block.Counts[cell] * block.InverseTotals) - Lane.Of(level.Shares[cell]);
            }
        }

        TransformRows(plane);
        var log = Lanes.Zero;
        var linear = Lanes.Zero;
        for (var i = 0; i < columns.Length; i++)
        {
            TransformColumn(plane, columns[i]);
            for (var k = 0; k < height; k++)
            {
                var power = (plane.ColumnReal[k] * plane.ColumnReal[k]) + (plane.ColumnImaginary[k] * plane.ColumnImaginary[k]);
                log += power * spectrum[(i * height) + k].Log;
                linear += power * spectrum[(i * height) + k].Linear;
            }
        }

        results[0] = log * block.Gains * block.Gains;
        results[1] = linear * block.Gains * block.Gains;
    }

    private void TransformRows(in Plane plane)
    {
        for (var start = 0; start < plane.Real.Length; start += alongY.Length)
        {
            alongY.Transform(plane.Real.Slice(start, alongY.Length), plane.Imaginary.Slice(start, alongY.Length));
        }
    }

    [MethodImpl(Lane.Hot)]
    private void TransformColumn(in Plane plane, int column)
    {
        plane.ColumnReal.Clear();
        plane.ColumnImaginary.Clear();
        for (int k = 0, at = column; at < plane.Real.Length; k++, at += alongY.Length)
        {
            plane.ColumnReal[k] = plane.Real[at];
            plane.ColumnImaginary[k] = plane.Imaginary[at];
        }

        alongX.Transform(plane.ColumnReal, plane.ColumnImaginary);
    }

    /// <summary>The rows that are not padding, zeroed, and room for one whole column.</summary>
    private readonly ref struct Plane
    {
        public Plane(Span<Lanes> memory, int rows, int width, int height)
        {
            var size = rows * width;
            memory[..(2 * size)].Clear();
            Real = memory[..size];
            Imaginary = memory.Slice(size, size);
            ColumnReal = memory.Slice(2 * size, height);
            ColumnImaginary = memory.Slice((2 * size) + height, height);
        }

        public Span<Lanes> Real { get; }

        public Span<Lanes> Imaginary { get; }

        public Span<Lanes> ColumnReal { get; }

        public Span<Lanes> ColumnImaginary { get; }
    }
}
