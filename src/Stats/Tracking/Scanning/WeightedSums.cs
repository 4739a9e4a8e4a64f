using System.Runtime.CompilerServices;
using GofStream.Stats.Binned.Regions;
using GofStream.Stats.Kernels;

namespace GofStream.Stats.Tracking;

/// <summary>The weighted entries of some cells: seen, predicted, and at their usual level.</summary>
internal readonly record struct Sums(double Observed, double Expected, double Usual)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Sums operator +(Sums a, Sums b) => new(a.Observed + b.Observed, a.Expected + b.Expected, a.Usual + b.Usual);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Sums operator -(Sums a, Sums b) => new(a.Observed - b.Observed, a.Expected - b.Expected, a.Usual - b.Usual);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Sums operator *(Sums sums, double weight) => new(weight * sums.Observed, weight * sums.Expected, weight * sums.Usual);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Bound(Side side) => double.MaxNative(Residuals.Bound(side, Expected, Usual), 0);

    /// <summary>The difference from the bound over the smaller of the two, or over one entry: 1 for twice or for half.</summary>
    public double Effect(Side side) => Residuals.Sign(side) * (Observed - Bound(side)) / Math.Max(Math.Min(Observed, Bound(side)), 1);
}

/// <summary>
/// A summed-area table of residuals for one side. Each cell is weighted by the inverse of its dispersion on that side, so that a
/// sum of independent cells again has a variance equal to its mean, and a noisy cell costs its neighbours nothing.
/// </summary>
internal sealed class WeightedSums
{
    /// <summary>By rows, since one array would land on the large object heap several times in every window.</summary>
    private readonly Strip[] table;

    [MethodImpl(Lane.Hot)]
    public WeightedSums(Grid grid, Residuals residuals, Dispersion dispersion, double[] trust, bool[] live)
    {
        table = new Strip[grid.Nx + 1];
        table[0] = new Strip(grid.Ny);
        using var weights = new Scratch(grid.Cells);
        var weightOf = weights.Span;
        for (var cell = 0; cell < grid.Cells; cell += Lane.Count)
        {
            weightOf.Put(cell, (trust.From(cell) / dispersion.At(residuals.Expected.From(cell))) & live.From(cell));
        }

        var (observed, expected, usual, _, _) = residuals;
        var ny = grid.Ny;
        for (int ix = 1, cell = 0; ix < table.Length; ix++)
        {
            var before = table[ix - 1];
            var row = table[ix] = new Strip(ny);
            var running = default(Sums);
            for (var edge = 1; edge <= ny; edge++, cell++)
            {
                running += new Sums(observed[cell], expected[cell], usual[cell]) * weightOf[cell];
                row[edge] = before[edge] + running;
            }
        }
    }

    public Sums this[CellBlock block]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get =>
            table[block.X1 + 1][block.Y1 + 1] - table[block.X0][block.Y1 + 1] - (table[block.X1 + 1][block.Y0] - table[block.X0][block.Y0]);
    }

    public static Sums Of(int cell, Residuals residuals, Dispersion dispersion, double[] trust) =>
        new Sums(residuals.Observed[cell], residuals.Expected[cell], residuals.Usual[cell])
        * (trust[cell] / dispersion.At(residuals.Expected[cell]));

    /// <summary>Fills the running sums along y of the cells in an interval of x.</summary>
    public void Fill(Strip strip, Interval x) => strip.SetToDifference(table[x.End], table[x.Start]);
}
