using System.Numerics.Tensors;

namespace GofStream.Stats.Tolerances;

/// <summary>The products of Legendre polynomials up to the third degree, on the cells of a grid.</summary>
internal sealed class SmoothBasis(Grid grid)
{
    public const int Count = 10;

    private static readonly (int X, int Y)[] Degrees =
        [(0, 0), (1, 0), (0, 1), (2, 0), (1, 1), (0, 2), (3, 0), (2, 1), (1, 2), (0, 3)];

    private readonly double[][] alongX = Legendre(grid.Nx);
    private readonly double[][] alongY = Legendre(grid.Ny);

    public void ValuesAt(int cell, Span<double> values)
    {
        var (ix, iy) = Math.DivRem(cell, grid.Ny);
        for (var term = 0; term < Count; term++)
        {
            values[term] = alongX[Degrees[term].X][ix] * alongY[Degrees[term].Y][iy];
        }
    }

    /// <summary>A combination's value in every cell.</summary>
    public double[] Expand(ReadOnlySpan<double> coefficients)
    {
        if (coefficients.Length != Count)
        {
            throw new RefusalException($"a learnt mode has {Count} coefficients, not {coefficients.Length}");
        }

        var values = new double[grid.Cells];
        for (var term = 0; term < Count; term++)
        {
            var column = alongY[Degrees[term].Y];
            for (var ix = 0; ix < grid.Nx; ix++)
            {
                var row = values.AsSpan(ix * grid.Ny, grid.Ny);
                TensorPrimitives.MultiplyAdd(column, coefficients[term] * alongX[Degrees[term].X][ix], row, row);
            }
        }

        return values;
    }

    private static double[][] Legendre(int bins)
    {
        var u = Enumerable.Range(0, bins).Select(bin => (((2 * bin) + 1.0) / bins) - 1).ToArray();
        return
        [
            Array.ConvertAll(u, _ => 1.0),
            u,
            Array.ConvertAll(u, t => ((3 * t * t) - 1) / 2),
            Array.ConvertAll(u, t => ((5 * t * t) - 3) * t / 2),
        ];
    }
}
