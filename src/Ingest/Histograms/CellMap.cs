using System.Numerics;
using GofStream.Stats;

namespace GofStream.Ingest;

/// <summary>For each cell of one grid, the cell of another that holds it. Files, ingest and monitors all rebin through this.</summary>
public sealed class CellMap
{
    private readonly int[] alongX;
    private readonly int[] alongY;
    private readonly Grid target;

    private CellMap(int[] alongX, int[] alongY, Grid target)
    {
        this.alongX = alongX;
        this.alongY = alongY;
        this.target = target;
    }

    /// <summary>The map between two grids; null where the source's bins neither equal the target's nor nest in them.</summary>
    /// <param name="source">The grid that the data are on.</param>
    /// <param name="target">The grid that they are wanted on.</param>
    /// <param name="xIsGiven">False for data that came without an x axis, whose bins of width 1 say only how many there are.</param>
    /// <param name="yIsGiven">The same for y.</param>
    public static CellMap? Between(Grid source, Grid target, bool xIsGiven = true, bool yIsGiven = true) =>
        Along(source.X, xIsGiven, target.X) is { } x && Along(source.Y, yIsGiven, target.Y) is { } y ? new(x, y, target) : null;

    public int CellOf(int cell) => (alongX[cell / alongY.Length] * target.Ny) + alongY[cell % alongY.Length];

    public CellBlock BlockOf(CellBlock block) => new(alongX[block.X0], alongX[block.X1], alongY[block.Y0], alongY[block.Y1]);

    /// <exception cref="RefusalException">The values do not fill the source's grid.</exception>
    public T[] Sum<T>(ReadOnlySpan<T> values)
        where T : INumber<T>
    {
        if (values.Length != alongX.Length * alongY.Length)
        {
            throw new RefusalException($"{values.Length} values do not fill a grid of {alongX.Length} × {alongY.Length} cells");
        }

        var sums = new T[target.Cells];
        var cell = 0;
        try
        {
            foreach (var ix in alongX)
            {
                foreach (var iy in alongY)
                {
                    sums[(ix * target.Ny) + iy] += values[cell++];
                }
            }
        }
        catch (OverflowException)
        {
            throw new RefusalException("the counts pass the limit of 2^53 entries");
        }

        return sums;
    }

    private static int[]? Along(Axis? fine, bool isGiven, Axis? coarse)
    {
        if (fine is null || coarse is null)
        {
            return (fine?.Bins ?? 1) == 1 && (coarse?.Bins ?? 1) == 1 ? [0] : null;
        }

        var saysOnlyHowMany = !isGiven && fine.Min == 0 && fine.Max == fine.Bins;
        return saysOnlyHowMany && fine.Bins == coarse.Bins ? [.. Enumerable.Range(0, fine.Bins)] : fine.NestIn(coarse);
    }
}
