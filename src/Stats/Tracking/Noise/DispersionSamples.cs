using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GofStream.Stats.Kernels;

namespace GofStream.Stats.Tracking;

/// <summary>The weighted sums that one window's errors on one side add to a <see cref="DispersionFit"/>.</summary>
internal readonly record struct DispersionSamples(
    double Count, double Weights, double Means, double SquaredMeans, double Excesses, double Products)
{
    /// <summary>In units of the present variance. Rare large errors are the tail's to learn.</summary>
    private const double LargestSquare = 6;

    /// <summary>The mean of a squared normal variate that is cut at <see cref="LargestSquare"/>.</summary>
    private const double MeanOfCut = 0.974;

    /// <param name="side">The side that is learnt.</param>
    /// <param name="counts">What was seen.</param>
    /// <param name="bounds">The level beyond which each differs on that side. A count of 0 with a bound of 0 is left out.</param>
    /// <param name="trust">What takes each cell's own known noise out of its squared error; null for nothing.</param>
    /// <param name="referenceNoise">The variance of a bound over that of its count.</param>
    /// <param name="present">The estimate so far.</param>
    [MethodImpl(Lane.Hot)]
    public static DispersionSamples Of(
        Side side, ReadOnlySpan<double> counts, ReadOnlySpan<double> bounds, double[]? trust, double referenceNoise, Dispersion present)
    {
        var factor = 1 / (1 + referenceNoise);
        double sign = Residuals.Sign(side);
        Lanes count = default, weights = default, means = default, squaredMeans = default, excesses = default, products = default;
        for (var cell = 0; cell < counts.Length; cell += Lane.Count)
        {
            var observed = counts.From(cell);
            var bound = bounds.From(cell);

            // Chosen by a noisy expectation alone, the sample would be rich in those that are too high.
            var pooled = (bound + (observed * referenceNoise)) * factor;
            var isTaken = Vector512.GreaterThanOrEqual(pooled, Lane.Of(DispersionFit.FewestEntries));

            // The median of a Poisson count lies a sixth below its mean.
            var difference = Vector512.MaxNative((observed + Lane.Of(1.0 / 6) - bound) * sign, Lanes.Zero);
            var square = (trust is null ? Lanes.One : trust.From(cell)) * (3 * factor) * difference * difference / ((bound * 2) + observed);
            var dispersion = present.At(bound);
            var excess = ((Vector512.MinNative(square, dispersion * LargestSquare) * (2 / MeanOfCut)) - Lanes.One) & isTaken;
            var weight = (Lanes.One / (dispersion * dispersion)) & isTaken;
            count += Lanes.One & isTaken;
            weights += weight;
            means += weight * bound;
            squaredMeans += weight * bound * bound;
            excesses += weight * excess;
            products += weight * bound * excess;
        }

        return new(count.Total(), weights.Total(), means.Total(), squaredMeans.Total(), excesses.Total(), products.Total());
    }
}
