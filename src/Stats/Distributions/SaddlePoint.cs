using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GofStream.Stats.Kernels;
using MathNet.Numerics;

namespace GofStream.Stats.Distributions;

/// <summary>
/// Probabilities of counts after C. Loader, "Fast and accurate computation of binomial probabilities". Differences of
/// log-factorials would lose every digit near 2^53.
/// </summary>
internal static class SaddlePoint
{
    private const int SeriesFrom = 32;

    private static readonly double[] SmallPeaks =
        [0, .. Enumerable.Range(1, SeriesFrom - 1).Select(k => (k * Math.Log(k)) - k - SpecialFunctions.FactorialLn(k))];

    /// <summary>count · ln(count / mean) − count + mean, without cancellation near the mean.</summary>
    public static double Deviance(double count, double mean)
    {
        if (count <= 0)
        {
            return mean;
        }

        var v = (count - mean) / (count + mean);
        if (Math.Abs(v) >= 0.1)
        {
            return (count * Math.Log(count / mean)) - count + mean;
        }

        var w = v * v;
        var series = (1.0 / 3) + (w * ((1.0 / 5) + (w * ((1.0 / 7) + (w * ((1.0 / 9) + (w * ((1.0 / 11) + (w / 13)))))))));
        return v * (count - mean + (2 * count * w * series));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Deviance(Lanes count, Lanes mean)
    {
        var v = (count - mean) / (count + mean);
        var w = v * v;
        var series = Lane.MulAdd(Lane.MulAdd(Lane.Of(1.0 / 13), w, Lane.Of(1.0 / 11)), w, Lane.Of(1.0 / 9));
        series = Lane.MulAdd(Lane.MulAdd(Lane.MulAdd(series, w, Lane.Of(1.0 / 7)), w, Lane.Of(1.0 / 5)), w, Lane.Of(1.0 / 3));
        var near = v * (count - mean + (count * 2 * w * series));
        var far = (count * Lane.Log(count / mean)) - count + mean;
        var deviance = Vector512.ConditionalSelect(Vector512.LessThan(w, Lane.Of(0.01)), near, far);
        return Vector512.ConditionalSelect(Vector512.GreaterThan(count, Lanes.Zero), deviance, mean);
    }

    public static double LogPoisson(double count, double mean) => LogPoissonPeak(count) - Deviance(count, mean);

    public static double LogBinomial(double count, double trials, double probability) =>
        LogPoisson(count, trials * probability) + LogPoisson(trials - count, trials * (1 - probability)) - LogPoissonPeak(trials);

    /// <summary>The log-probability of a count under the Poisson distribution with that mean.</summary>
    private static double LogPoissonPeak(double count)
    {
        if (count < SeriesFrom)
        {
            return SmallPeaks[(int)count];
        }

        var inverse = 1 / count;
        var w = inverse * inverse;
        var stirlingError = inverse * ((1.0 / 12) - (w * ((1.0 / 360) - (w * ((1.0 / 1260) - (w / 1680))))));
        return (-0.5 * Math.Log(2 * Math.PI * count)) - stirlingError;
    }
}
