using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GofStream.Stats.Kernels;

namespace GofStream.Stats.Tracking;

/// <summary>
/// For square tiles of doubling size, how far the errors of prediction exceed the dispersion of independent cells. The scan learns
/// only what lies beyond the usual level too; the simulated tests see the plain errors, and take the largest of these factors.
/// </summary>
internal sealed class BroadNoise(Grid grid)
{
    private const int Memory = 50;

    /// <summary>In units of the present factor, so that one odd window does not blunt the tests for long.</summary>
    private const double LargestStep = 10;

    private readonly float[] factors = new float[Rectangles.LevelOf(Math.Max(grid.Nx, grid.Ny))];
    private int windows;

    /// <summary>The largest factor of the tiles with this side or more; 1 at least.</summary>
    public double From(int side) => factors.Skip(Rectangles.LevelOf(side)).Append(1).Max();

    [MethodImpl(Lane.Hot)]
    public void Learn(Residuals residuals, Dispersion dispersion, double[] trust, bool[] live)
    {
        using var errorsOfTiles = new Scratch(grid.Cells);
        using var variancesOfTiles = new Scratch(grid.Cells);
        var errors = errorsOfTiles.Span;
        var variances = variancesOfTiles.Span;
        for (var cell = 0; cell < errors.Length; cell += Lane.Count)
        {
            var counts = live.From(cell) & Vector512.GreaterThanOrEqual(trust.From(cell), Lane.Of(CellTrust.Flickering));
            var expected = residuals.Expected.From(cell);
            errors.Put(cell, (residuals.Observed.From(cell) - expected) & counts);
            variances.Put(cell, (expected * dispersion.At(expected) * (1 + residuals.ReferenceNoise)) & counts);
        }

        windows = Math.Min(windows + 1, Memory);
        var nx = grid.Nx;
        var ny = grid.Ny;
        for (var level = 0; level < factors.Length; level++)
        {
            var factor = MeanSquare(errors, variances);
            factor = windows > 1 ? Math.Min(factor, LargestStep * Math.Max(factors[level], 1)) : factor;
            factors[level] += (float)((factor - factors[level]) / windows);
            errors = Halve(errors, nx, ny);
            variances = Halve(variances, nx, ny);
            nx = (nx + 1) / 2;
            ny = (ny + 1) / 2;
        }
    }

    public void Keep(StateArchive archive)
    {
        archive.Keep(factors);
        windows = archive.Keep(windows);
    }

    /// <summary>Tiles with little variance count for less, and the fit of the scale takes one degree of freedom.</summary>
    [MethodImpl(Lane.Hot)]
    private static double MeanSquare(ReadOnlySpan<double> errors, ReadOnlySpan<double> variances)
    {
        var squares = Lanes.Zero;
        var freedom = Lanes.Zero;
        for (var tile = 0; tile < errors.Length; tile += Lane.Count)
        {
            var weight = Lanes.One / (variances.From(tile) + Lanes.One);
            squares += errors.From(tile) * errors.From(tile) * weight;
            freedom += variances.From(tile) * weight;
        }

        return squares.Total() / Math.Max(freedom.Total() - 1, 1);
    }

    /// <summary>Joins tiles in fours, in place.</summary>
    [MethodImpl(Lane.Hot)]
    private static Span<double> Halve(Span<double> values, int nx, int ny)
    {
        var joined = 0;
        for (var ix = 0; ix < nx; ix += 2)
        {
            var row = values.Slice(ix * ny, ny);
            if (ix + 1 < nx)
            {
                TensorPrimitives.Add(row, values.Slice((ix + 1) * ny, ny), row);
            }

            for (var iy = 0; iy < ny; iy += 2)
            {
                values[joined++] = row[iy] + (iy + 1 < ny ? row[iy + 1] : 0);
            }
        }

        return values[..joined];
    }
}
