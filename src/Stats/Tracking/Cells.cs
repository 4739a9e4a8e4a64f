using System.Runtime.CompilerServices;
using GofStream.Stats.Kernels;

namespace GofStream.Stats.Tracking;

/// <summary>Sets of cells, as blocks and as one flag for each cell.</summary>
internal static class Cells
{
    public static IEnumerable<int> In(this Grid grid, CellBlock block)
    {
        for (var ix = block.X0; ix <= block.X1; ix++)
        {
            for (var iy = block.Y0; iy <= block.Y1; iy++)
            {
                yield return (ix * grid.Ny) + iy;
            }
        }
    }

    public static CellBlock BlockOf(this Grid grid, int cell) => new(cell / grid.Ny, cell / grid.Ny, cell % grid.Ny, cell % grid.Ny);

    /// <summary>The cells outside a block and within so many bins of it.</summary>
    public static IEnumerable<int> Around(this Grid grid, CellBlock block, int reach)
    {
        var wider = new CellBlock(
            Math.Max(block.X0 - reach, 0),
            Math.Min(block.X1 + reach, grid.Nx - 1),
            Math.Max(block.Y0 - reach, 0),
            Math.Min(block.Y1 + reach, grid.Ny - 1));
        return grid.In(wider).Where(cell => !block.Contains(cell / grid.Ny, cell % grid.Ny));
    }

    /// <summary>A copy of a set without the cells of some blocks.</summary>
    public static bool[] Without(this Grid grid, bool[] cells, IEnumerable<CellBlock> blocks)
    {
        bool[] rest = [.. cells];
        foreach (var block in blocks)
        {
            block.Clear(rest, grid);
        }

        return rest;
    }

    public static bool[] Unmasked(this Grid grid, IReadOnlyList<CellBlock> mask)
    {
        foreach (var block in mask)
        {
            block.CheckAsMask(grid);
        }

        var all = new bool[grid.Cells];
        Array.Fill(all, true);
        return grid.Without(all, mask);
    }

    [MethodImpl(Lane.Hot)]
    public static double SumOver(this double[] values, bool[] cells)
    {
        var sum = Lanes.Zero;
        for (var cell = 0; cell < values.Length; cell += Lane.Count)
        {
            sum += values.From(cell) & cells.From(cell);
        }

        return sum.Total();
    }

    /// <summary>A copy with 0 outside a set.</summary>
    [MethodImpl(Lane.Hot)]
    public static double[] Within(this double[] values, bool[] cells)
    {
        var kept = new double[values.Length];
        for (var cell = 0; cell < values.Length; cell += Lane.Count)
        {
            kept.Put(cell, values.From(cell) & cells.From(cell));
        }

        return kept;
    }

    public static bool Overlaps(this CellBlock a, CellBlock b) => a.X0 <= b.X1 && b.X0 <= a.X1 && a.Y0 <= b.Y1 && b.Y0 <= a.Y1;

    /// <summary>Whether two blocks overlap, or meet at an edge or a corner.</summary>
    public static bool Touches(this CellBlock a, CellBlock b) => a.Overlaps(new CellBlock(b.X0 - 1, b.X1 + 1, b.Y0 - 1, b.Y1 + 1));

    /// <summary>The smallest block that holds two.</summary>
    public static CellBlock Span(this CellBlock a, CellBlock b) =>
        new(Math.Min(a.X0, b.X0), Math.Max(a.X1, b.X1), Math.Min(a.Y0, b.Y0), Math.Max(a.Y1, b.Y1));
}
