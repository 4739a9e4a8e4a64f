using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GofStream.Stats.Distributions;
using GofStream.Stats.Kernels;

namespace GofStream.Stats.Tracking;

/// <summary>How far a count is from an expectation, on the scale of χ² with one degree of freedom.</summary>
internal static class CountDeviance
{
    /// <summary>The Poisson deviance to third order, without a logarithm.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Rough(double observed, double expected) =>
        3 * (observed - expected) * (observed - expected) / ((2 * expected) + observed);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Rough(Lanes observed, Lanes expected) =>
        (observed - expected) * 3 * (observed - expected) / ((expected * 2) + observed);

    /// <summary>
    /// The signed root of the binomial deviance of the count against the expected / <paramref name="referenceNoise"/> entries on
    /// which the expectation rests, so it is finite where none were expected. Half an entry is taken off, since counts are discrete.
    /// 0 for a count on the other side.
    /// </summary>
    public static double Score(Side side, double observed, double expected, double referenceNoise)
    {
        var count = observed - (0.5 * Residuals.Sign(side));
        if (Residuals.Sign(side) * (count - expected) <= 0)
        {
            return 0;
        }

        var pooled = ((referenceNoise * count) + expected) / (1 + referenceNoise);
        return Math.Sqrt(2 * (SaddlePoint.Deviance(count, pooled) + (SaddlePoint.Deviance(expected, pooled) / referenceNoise)));
    }

    /// <summary>The square of <see cref="Score"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes SquaredScore(Side side, Lanes observed, Lanes expected, double referenceNoise)
    {
        var count = observed - Lane.Of(0.5 * Residuals.Sign(side));
        var pooled = ((count * referenceNoise) + expected) * (1 / (1 + referenceNoise));
        var square = (SaddlePoint.Deviance(count, pooled) + (SaddlePoint.Deviance(expected, pooled) * (1 / referenceNoise))) * 2;
        return square & Vector512.GreaterThan((count - expected) * Residuals.Sign(side), Lanes.Zero);
    }
}
