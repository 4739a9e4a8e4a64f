using System.Runtime.CompilerServices;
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
        var errors = new double[grid.Cells];
        var variances = new double[grid.Cells];
        for (var cell = 0; cell < errors.Length; cell++)
        {
            if (live[cell] && trust[cell] >= CellTrust.Flickering)
            {
                errors[cell] = residuals.Observed[cell] - residuals.Expected[cell];
                variances[cell] = residuals.Expected[cell] * dispersion.At(residuals.Expected[cell]) * (1 + residuals.ReferenceNoise);
            }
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
    private static double MeanSquare(double[] errors, double[] variances)
    {
        var squares = 0.0;
        var freedom = -1.0;
        for (var tile = 0; tile < errors.Length; tile++)
        {
            squares += errors[tile] * errors[tile] / (variances[tile] + 1);
            freedom += variances[tile] / (variances[tile] + 1);
        }

        return squares / Math.Max(freedom, 1);
    }

    [MethodImpl(Lane.Hot)]
    private static double[] Halve(double[] values, int nx, int ny)
    {
        var columns = (ny + 1) / 2;
        var halved = new double[(nx + 1) / 2 * columns];
        for (var ix = 0; ix < nx; ix++)
        {
            for (var iy = 0; iy < ny; iy++)
            {
                halved[(ix / 2 * columns) + (iy / 2)] += values[(ix * ny) + iy];
            }
        }

        return halved;
    }
}
