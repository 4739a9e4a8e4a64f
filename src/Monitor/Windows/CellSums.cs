using System.Numerics;
using System.Numerics.Tensors;
using GofStream.Stats;

namespace GofStream.Monitor.Windows;

/// <summary>Sums over the cells of a grid.</summary>
internal static class CellSums
{
    public static T Total<T>(ReadOnlySpan<T> values)
        where T : INumber<T> => TensorPrimitives.Sum(values);

    /// <summary>A copy with 0 in some blocks.</summary>
    public static T[] Without<T>(ReadOnlySpan<T> values, Grid grid, IReadOnlyList<CellBlock> mask) => Emptied(values.ToArray(), grid, mask);

    /// <summary>The same array, with 0 in some blocks.</summary>
    public static T[] Emptied<T>(T[] values, Grid grid, IReadOnlyList<CellBlock> mask)
    {
        foreach (var block in mask)
        {
            block.Clear(values, grid);
        }

        return values;
    }

    /// <summary>Joins every block of stepX × stepY cells into one value; the last blocks may be smaller.</summary>
    public static T[] Coarsen<T>(ReadOnlySpan<T> values, int nx, int ny, int stepX, int stepY, Func<T, T, T> join)
    {
        if (stepX == 1 && stepY == 1)
        {
            return values.ToArray();
        }

        var columns = Blocks(ny, stepY);
        var coarse = new T[Blocks(nx, stepX) * columns];
        for (var cell = 0; cell < values.Length; cell++)
        {
            ref var target = ref coarse[(cell / ny / stepX * columns) + (cell % ny / stepY)];
            target = join(target, values[cell]);
        }

        return coarse;
    }

    public static int Blocks(int bins, int step) => (bins + step - 1) / step;

    /// <summary>The smallest steps, in powers of two along the longer side, that leave at most so many blocks.</summary>
    public static (int X, int Y) StepsFor(Grid grid, int mostBlocks)
    {
        var x = 1;
        var y = 1;
        while (Blocks(grid.Nx, x) * Blocks(grid.Ny, y) > mostBlocks)
        {
            (x, y) = Blocks(grid.Nx, x) >= Blocks(grid.Ny, y) ? (2 * x, y) : (x, 2 * y);
        }

        return (x, y);
    }
}
