using System.Numerics;
using GofStream.Stats;

namespace GofStream.Monitor.Windows;

/// <summary>Sums the cells of one grid into those of another, in whose bins its own nest.</summary>
internal sealed class Rebinning
{
    private readonly int[] alongX;
    private readonly int[] alongY;
    private readonly Grid target;

    private Rebinning(int[] alongX, int[] alongY, Grid target)
    {
        this.alongX = alongX;
        this.alongY = alongY;
        this.target = target;
    }

    /// <exception cref="RefusalException">The bins do not nest.</exception>
    public static Rebinning Between(Grid source, Grid target) =>
        (Along(source.X, target.X), Along(source.Y, target.Y)) is ({ } x, { } y)
            ? new(x, y, target)
            : throw new RefusalException($"the bins ({source}) neither equal the monitor's ({target}) nor nest in them");

    public int CellOf(int cell) => (alongX[cell / alongY.Length] * target.Ny) + alongY[cell % alongY.Length];

    public T[] Sum<T>(ReadOnlySpan<T> values)
        where T : INumber<T>
    {
        if (values.Length != alongX.Length * alongY.Length)
        {
            throw new RefusalException($"{values.Length} values do not fill a grid of {alongX.Length} × {alongY.Length} cells");
        }

        var sums = Enumerable.Repeat(T.Zero, target.Cells).ToArray();
        for (var cell = 0; cell < values.Length; cell++)
        {
            sums[CellOf(cell)] += T.IsNegative(values[cell]) && !T.IsZero(values[cell])
                ? throw new RefusalException($"value {cell} is {values[cell]}; none may be negative")
                : values[cell];
        }

        return sums;
    }

    private static int[]? Along(Axis? fine, Axis? coarse)
    {
        if (fine is null || coarse is null)
        {
            return (fine?.Bins ?? 1, coarse?.Bins ?? 1) == (1, 1) ? [0] : null;
        }

        // A histogram that came without axes has unit bins, and says only how many.
        if (fine.Bins == coarse.Bins && fine is { IsRegular: true, Min: 0 } && fine.Max == fine.Bins)
        {
            return [.. Enumerable.Range(0, fine.Bins)];
        }

        return fine.NestIn(coarse);
    }
}
