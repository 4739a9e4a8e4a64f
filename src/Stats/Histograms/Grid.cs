namespace GofStream.Stats;

/// <summary>The cells of a 1D or 2D histogram. Flat arrays over a grid are indexed <c>ix * Ny + iy</c>.</summary>
public sealed record Grid
{
    /// <summary>The most cells that a grid may have.</summary>
    public const int MaxCells = 4_194_304;

    /// <summary>A grid over one or two axes.</summary>
    public Grid(Axis x, Axis? y = null)
    {
        X = x;
        Y = y;
        if ((long)Nx * Ny > MaxCells)
        {
            throw new RefusalException($"{Nx} × {Ny} cells are above the limit of {MaxCells:N0}; use fewer bins");
        }
    }

    /// <summary>The first axis.</summary>
    public Axis X { get; }

    /// <summary>The second axis, or null in one dimension.</summary>
    public Axis? Y { get; }

    /// <summary>The bins along x.</summary>
    public int Nx => X.Bins;

    /// <summary>The bins along y; 1 in one dimension.</summary>
    public int Ny => Y?.Bins ?? 1;

    /// <summary>The number of cells.</summary>
    public int Cells => Nx * Ny;

    /// <summary>A grid with bins of width 1 from 0; one-dimensional where <paramref name="ny"/> is null.</summary>
    public static Grid Unit(int nx, int? ny = null) => new(Axis.Unit(nx), ny is { } bins ? Axis.Unit(bins) : null);

    /// <summary>The flat index of the cell that holds a point, or -1 where it is off the axes or NaN.</summary>
    public int CellOf(double x, double y = 0)
    {
        var ix = X.IndexOf(x);
        var iy = Y?.IndexOf(y) ?? 0;
        return (ix | iy) < 0 ? -1 : (ix * Ny) + iy;
    }

    /// <summary>The grid for distances and pictures, as <see cref="Axis.Bounded"/> gives its axes.</summary>
    public Grid Bounded() => new(X.Bounded(), Y?.Bounded());

    /// <inheritdoc/>
    public override string ToString() => Y is null ? $"x: {X}" : $"x: {X}; y: {Y}";

    internal void CheckLength(int length, string what)
    {
        if (length != Cells)
        {
            throw new RefusalException($"{length} {what} do not fill a grid of {Nx} × {Ny} cells");
        }
    }

    internal string NameOf(int cell) => Y is null ? $"cell {cell}" : $"cell ({cell / Ny}, {cell % Ny})";
}
