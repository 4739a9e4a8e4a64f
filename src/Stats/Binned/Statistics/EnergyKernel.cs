using System.Runtime.CompilerServices;
using GofStream.Stats.Kernels;

namespace GofStream.Stats.Binned.Statistics;

/// <summary>
/// Aslan–Zech, −Σ_ij d_i d_j ln r_ij, and Baringhaus–Franz, −Σ_ij d_i d_j r_ij, pair by pair. r is the distance between centres
/// with both axes scaled to [0, 1]. Both count the cross term in full, where MD2sample 1.2.0 counts half.
/// </summary>
/// <remarks>Source: Aslan and Zech (2005); Baringhaus and Franz (2004); on bins as in Rolke, <i>Power Studies</i>.</remarks>
internal sealed class EnergyKernel : Kernel
{
    private readonly Level level;
    private readonly (double Log, double Linear)[] pairs;

    private EnergyKernel(Level level)
    {
        this.level = level;
        var grid = level.Grid.Bounded();
        var x = grid.X;
        var y = grid.Y;
        var ny = grid.Ny;
        pairs = new (double, double)[level.Cells * (level.Cells + 1) / 2];
        for (int i = 0, pair = 0; i < level.Cells; i++)
        {
            for (var j = 0; j < i; j++)
            {
                var r = double.Hypot(Gap(x, i / ny, j / ny), Gap(y, i % ny, j % ny));
                pairs[pair++] = (-2 * Math.Log(r), -2 * r);
            }

            pairs[pair++] = (-Math.Log(SelfDistance(grid, i / ny, i % ny)), 0);
        }
    }

    public static IReadOnlyList<string> Names { get; } = ["AZ", "BF"];

    public override IReadOnlyList<string> Outputs => Names;

    public override int ScratchLength => level.Cells;

    /// <summary>Pairs cost the square of the cells, and the Fourier transform needs equal bins and eight times the memory.</summary>
    public static bool IsAffordable(Level level) => level.Cells <= (HasEqualBins(level) ? 65_536 : 2_048);

    public static Kernel For(Level level) =>
        level.Cells > 64 && HasEqualBins(level) ? new FourierEnergyKernel(level) : new EnergyKernel(level);

    /// <summary>The scaled distance between the centres of two bins.</summary>
    public static double Gap(Axis? axis, int first, int second) =>
        axis is null ? 0 : (axis.Centre(first) - axis.Centre(second)) / (axis.Max - axis.Min);

    /// <summary>The geometric mean distance within a square of the cell's area, or within a bin's segment in one dimension.</summary>
    public static double SelfDistance(Grid grid, int ix, int iy)
    {
        static double Width(Axis axis, int bin) => (axis.Edges[bin + 1] - axis.Edges[bin]) / (axis.Max - axis.Min);

        return grid.Y is null ? Math.Exp(-1.5) * Width(grid.X, ix) : 0.44705 * Math.Sqrt(Width(grid.X, ix) * Width(grid.Y, iy));
    }

    [MethodImpl(Lane.Hot)]
    public override void Evaluate(in Block block, Span<Lanes> results)
    {
        var d = block.Scratch[..level.Cells];
        var logSum = Lanes.Zero;
        var linearSum = Lanes.Zero;
        for (int i = 0, start = 0; i < d.Length; start += ++i)
        {
            d[i] = ((block.Counts[i] * block.InverseTotals) - Lane.Of(level.Shares[i])) * block.Gains;
            var row = pairs.AsSpan(start, i + 1);
            var log = Lanes.Zero;
            var linear = Lanes.Zero;
            for (var j = 0; j < row.Length; j++)
            {
                log += d[j] * row[j].Log;
                linear += d[j] * row[j].Linear;
            }

            logSum += d[i] * log;
            linearSum += d[i] * linear;
        }

        results[0] = logSum;
        results[1] = linearSum;
    }

    private static bool HasEqualBins(Level level) => level.Grid.X.IsRegular && level.Grid.Y?.IsRegular != false;
}
