using System.Numerics;
using System.Runtime.CompilerServices;
using GofStream.Stats.Kernels;

namespace GofStream.Stats.Binned;

/// <summary>A comparison at one resolution of the pyramid: the given grid, or a coarser one. Immutable.</summary>
internal sealed class Level
{
    /// <summary>An axis of this many bins or fewer is not halved again.</summary>
    private const int FewestBins = 6;

    /// <summary>For each bin of the finer level, the bin here that takes it.</summary>
    private readonly int[] xOfFiner = [], yOfFiner = [];

    public Level(Comparison comparison, Resolutions resolutions)
    {
        Comparison = comparison;
        Resolutions = resolutions;
        Grid = comparison.Grid;
        Shares = comparison.Shares;
        ShareVariances = new double[comparison.Variation is null ? 0 : Cells];
        for (var cell = 0; cell < ShareVariances.Length; cell++)
        {
            ShareVariances[cell] = comparison.ShareVariance(cell);
        }
    }

    private Level(Level finer)
    {
        Comparison = finer.Comparison;
        Resolutions = finer.Resolutions;
        Depth = finer.Depth + 1;
        xOfFiner = Halve(finer.Nx);
        yOfFiner = Halve(finer.Ny);
        Grid = new Grid(Merge(finer.Grid.X, xOfFiner), finer.Grid.Y is { } y ? Merge(y, yOfFiner) : null);
        Shares = Gather(finer.Shares);
        ShareVariances = finer.ShareVariances.Length > 0 ? Gather(finer.ShareVariances) : [];
    }

    public Comparison Comparison { get; }

    public Resolutions Resolutions { get; }

    public Grid Grid { get; }

    /// <summary>0 for the given grid.</summary>
    public int Depth { get; }

    public int Nx => Grid.Nx;

    public int Ny => Grid.Ny;

    public int Cells => Grid.Cells;

    public double[] Shares { get; }

    /// <summary>What independent factors add to the variance of each share; empty where there are none.</summary>
    public double[] ShareVariances { get; }

    /// <summary>How often this level can still be halved.</summary>
    public int CoarserLevels => CoarserLevelsOf(Grid);

    public bool IsCoarsest => CoarserLevels == 0;

    public static int CoarserLevelsOf(Grid grid) => BitOperations.Log2((2 * (uint)((Math.Max(grid.Nx, grid.Ny) - 1) / FewestBins)) | 1);

    /// <summary>
    /// 1 / share, but finite for a share of 0, so that an impossible entry gives a huge statistic and not an infinite one.
    /// </summary>
    public double[] InverseShares() => Array.ConvertAll(Shares, share => 1 / Math.Max(share, 1e-30));

    public Level Coarser() => new(this);

    /// <summary>Sums the counts of the next finer level into this one's: its rows from one on, after all those before it.</summary>
    [MethodImpl(Lane.Hot)]
    public void Gather(ReadOnlySpan<Lanes> finer, Span<Lanes> counts, int firstRow = 0)
    {
        var columns = yOfFiner;
        for (var ix = firstRow; ix * columns.Length < finer.Length; ix++)
        {
            var from = finer.Slice(ix * columns.Length, columns.Length);
            var to = counts.Slice(xOfFiner[ix] * Ny, Ny);
            var isFirstRow = ix == 0 || xOfFiner[ix] != xOfFiner[ix - 1];
            for (int iy = 0, column = 0; column < to.Length; column++)
            {
                var sum = from[iy++];
                if (iy < columns.Length && columns[iy] == column)
                {
                    sum += from[iy++];
                }

                to[column] = isFirstRow ? sum : to[column] + sum;
            }
        }
    }

    private double[] Gather(double[] finer)
    {
        var sums = new double[Cells];
        for (int ix = 0, ny = Ny, cell = 0; ix < xOfFiner.Length; ix++)
        {
            foreach (var iy in yOfFiner)
            {
                sums[(xOfFiner[ix] * ny) + iy] += finer[cell++];
            }
        }

        return sums;
    }

    /// <summary>Pairs the bins. An odd one stays single in the middle.</summary>
    private static int[] Halve(int bins)
    {
        var halved = bins > FewestBins ? (bins + 1) / 2 : bins;
        return [.. Enumerable.Range(0, bins).Select(bin => (int)((bin + 0.5) * halved / bins))];
    }

    private static Axis Merge(Axis finer, int[] binOfFiner)
    {
        var bins = binOfFiner[^1] + 1;
        if (finer.IsRegular && finer.Bins % bins == 0)
        {
            return Axis.Regular(bins, finer.Min, finer.Max);
        }

        var edges = new double[bins + 1];
        edges[0] = finer.Min;
        for (var bin = 0; bin < binOfFiner.Length; bin++)
        {
            edges[binOfFiner[bin] + 1] = finer.Edges[bin + 1];
        }

        return Axis.FromEdges(edges);
    }
}
