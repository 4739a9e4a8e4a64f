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
        for (int ix = 1, cell = 0; ix < table.Length; ix++)
        {
            var before = table[ix - 1];
            var row = table[ix] = new Strip(grid.Ny);
            var running = default(Sums);
            for (var iy = 1; iy <= grid.Ny; iy++, cell++)
            {
                running += live[cell] ? Of(cell, residuals, dispersion, trust) : default;
                row[iy] = before[iy] + running;
            }
        }
    }

    public Sums this[CellBlock block]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get =>
            table[block.X1 + 1][block.Y1 + 1] - table[block.X0][block.Y1 + 1] - (table[block.X1 + 1][block.Y0] - table[block.X0][block.Y0]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Sums Of(int cell, Residuals residuals, Dispersion dispersion, double[] trust)
    {
        var weight = trust[cell] / dispersion.At(residuals.Expected[cell]);
        return new Sums(weight * residuals.Observed[cell], weight * residuals.Expected[cell], weight * residuals.Usual[cell]);
    }

    /// <summary>Fills the running sums along y of the cells in an interval of x.</summary>
    public void Fill(Strip strip, Interval x) => strip.SetToDifference(table[x.End], table[x.Start]);
}
