namespace GofStream.Stats;

/// <summary>A rectangle of cells, by bin indices from 0 with both ends included. In one dimension y is 0 to 0.</summary>
/// <param name="X0">The first bin along x.</param>
/// <param name="X1">The last bin along x.</param>
/// <param name="Y0">The first bin along y.</param>
/// <param name="Y1">The last bin along y.</param>
public readonly record struct CellBlock(int X0, int X1, int Y0 = 0, int Y1 = 0)
{
    /// <summary>The number of cells.</summary>
    public int Cells => (X1 - X0 + 1) * (Y1 - Y0 + 1);

    /// <summary>Whether a cell lies in the block.</summary>
    public bool Contains(int ix, int iy) => ix >= X0 && ix <= X1 && iy >= Y0 && iy <= Y1;

    /// <summary>Whether the block is not empty and lies within a grid.</summary>
    public bool FitsIn(Grid grid) => X0 >= 0 && X0 <= X1 && X1 < grid.Nx && Y0 >= 0 && Y0 <= Y1 && Y1 < grid.Ny;

    /// <inheritdoc/>
    public override string ToString() => $"x {Range(X0, X1)}, y {Range(Y0, Y1)}";

    /// <summary>Empties its cells in a map of a grid.</summary>
    internal void Clear<T>(Span<T> cells, Grid grid)
    {
        for (var ix = X0; ix <= X1; ix++)
        {
            cells.Slice((ix * grid.Ny) + Y0, Y1 - Y0 + 1).Clear();
        }
    }

    /// <exception cref="RefusalException">It does not fit the grid.</exception>
    internal void CheckAsMask(Grid grid)
    {
        if (!FitsIn(grid))
        {
            throw new RefusalException($"the mask {this} must lie within x 0–{grid.Nx - 1}, y 0–{grid.Ny - 1}");
        }
    }

    private static string Range(int first, int last) => first == last ? $"{first}" : $"{first}–{last}";
}
