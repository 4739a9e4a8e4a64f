using System.Numerics;
using System.Runtime.CompilerServices;
using GofStream.Stats.Binned.Regions;

namespace GofStream.Stats.Tracking;

/// <summary>
/// The rectangles that are scanned, sorted into sizes, which each learn a variance, and into a few groups by area, which each learn
/// a tail and have an equal part of the false-alarm budget. Immutable.
/// </summary>
internal sealed class Rectangles
{
    public const int Groups = 4;

    private readonly double[] counts = new double[Groups];

    public Rectangles(Grid grid)
    {
        Grid = grid;
        Xs = ByLevel(grid.Nx);
        Ys = ByLevel(grid.Ny);
        SlidingYs = Array.ConvertAll(Ys, SlidingIntervals.Of);
        for (var size = 0; size < Sizes; size++)
        {
            counts[GroupOf(size)] += (double)Xs[size / Ys.Length].Length * Ys[size % Ys.Length].Length;
        }

        GroupsInUse = counts.Count(count => count > 0);
    }

    public Grid Grid { get; }

    /// <summary>The intervals along x, by level: those of level k are up to 2^k bins wide.</summary>
    public Interval[][] Xs { get; }

    public Interval[][] Ys { get; }

    public SlidingIntervals[][] SlidingYs { get; }

    /// <summary>A size is a pair of levels, numbered <c>xLevel * Ys.Length + yLevel</c>.</summary>
    public int Sizes => Xs.Length * Ys.Length;

    public int GroupsInUse { get; }

    public static int LevelOf(int width) => BitOperations.Log2(BitOperations.RoundUpToPowerOf2((uint)width));

    public double CountIn(int group) => Math.Max(counts[group], 1);

    public int SizeOf(CellBlock block) => (LevelOf(block.X1 - block.X0 + 1) * Ys.Length) + LevelOf(block.Y1 - block.Y0 + 1);

    /// <summary>Single cells, up to 4 cells, up to 32, and larger.</summary>
    public int GroupOf(int size) => GroupOf(size / Ys.Length, size % Ys.Length);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int GroupOf(int xLevel, int yLevel) => (xLevel + yLevel) switch
    {
        0 => 0,
        <= 2 => 1,
        <= 5 => 2,
        _ => 3,
    };

    /// <summary>Squares that cover the grid without overlap.</summary>
    public IEnumerable<CellBlock> Tiles(int side)
    {
        for (var x = 0; x < Grid.Nx; x += side)
        {
            for (var y = 0; y < Grid.Ny; y += side)
            {
                yield return new CellBlock(x, Math.Min(x + side, Grid.Nx) - 1, y, Math.Min(y + side, Grid.Ny) - 1);
            }
        }
    }

    private static Interval[][] ByLevel(int bins) =>
    [
        .. from interval in Interval.Scanned(bins)
           group interval by LevelOf(interval.End - interval.Start) into level
           orderby level.Key
           select level.ToArray(),
    ];
}
