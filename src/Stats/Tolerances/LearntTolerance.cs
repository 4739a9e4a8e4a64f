using GofStream.Stats.Tolerances;

namespace GofStream.Stats;

/// <summary>
/// How good histograms vary beyond counting noise: a spread of single cells, and a few smooth patterns in which all
/// move together. Both are upper bounds, widened further where histograms held out from the fit demand it.
/// </summary>
/// <param name="Spread">The relative standard deviation of each cell's share.</param>
/// <param name="Modes">
/// For each pattern, the coefficients of the products of Legendre polynomials 1, x, y, x², xy, y², x³, x²y, xy² and y³, with
/// each axis's bins spread evenly over −1 to 1. This form stays small however many cells there are.
/// </param>
public sealed record LearntTolerance(double Spread, IReadOnlyList<IReadOnlyList<double>> Modes)
{
    /// <summary>
    /// Learns from at least 4 histograms on one grid; 20 are advisable. Each is read several times, one at a time.
    /// </summary>
    /// <param name="histograms">Good data.</param>
    /// <param name="options">The mask, methods, seed and threads of the tests that the tolerance is meant for.</param>
    /// <exception cref="RefusalException">Too few have entries outside the mask, or their bins differ.</exception>
    public static LearntTolerance From(IReadOnlyList<Histogram> histograms, TestOptions? options = null) =>
        HeldOutCalibration.Learn(histograms, options ?? new());

    /// <summary>The tolerance for tests on the grid that it was learnt on.</summary>
    public Tolerance On(Grid grid)
    {
        var basis = new SmoothBasis(grid);
        return new Tolerance(Spread, Modes.Select(mode => new ReadOnlyMemory<double>(basis.Expand([.. mode]))));
    }

    internal LearntTolerance Times(double factor) =>
        new(Math.Min(Spread * factor, 1), [.. Modes.Select(mode => mode.Select(coefficient => coefficient * factor).ToArray())]);
}
