using System.Runtime.CompilerServices;
using GofStream.Stats.Kernels;

namespace GofStream.Stats.Tracking;

/// <summary>
/// The dispersion of the cells that are too sparse for a <see cref="DispersionFit"/>: the sum of their squared errors over the sum of
/// their expectations. It is about the number of entries that one particle leaves in a cell.
/// </summary>
internal sealed class SparseClusters
{
    /// <summary>In units of what one cluster gives.</summary>
    private const double LargestSquare = 16;

    private double squares;
    private double means;

    /// <summary>Less about two standard errors, so that a few sparse cells do not blunt a map of independent counts.</summary>
    public double Estimate(double independence) =>
        means > 1 ? Math.Max(squares / means * (1 - (3 / Math.Sqrt(means * independence))), 1) : 1;

    [MethodImpl(Lane.Hot)]
    public void Learn(IReadOnlyList<Residuals> windows, double[] trust, bool[] live, double kept, double independence)
    {
        var present = Estimate(independence);
        squares *= kept;
        means *= kept;
        foreach (var (observed, expected, _, referenceNoise, _) in windows)
        {
            for (var cell = 0; cell < live.Length; cell++)
            {
                // A young expectation is noisy, and the cells where it happens to be low would all look over-dispersed.
                var pooled = (expected[cell] + (referenceNoise * observed[cell])) / (1 + referenceNoise);
                if (live[cell] && pooled < DispersionFit.FewestEntries)
                {
                    var square = trust[cell] * (observed[cell] - expected[cell]) * (observed[cell] - expected[cell]) / (1 + referenceNoise);
                    squares += Math.Min(square, LargestSquare * present * (pooled + present));
                    means += pooled;
                }
            }
        }
    }

    public void Keep(StateArchive archive)
    {
        squares = archive.Keep(squares);
        means = archive.Keep(means);
    }
}
