using System.Runtime.CompilerServices;
using GofStream.Stats.Distributions;
using GofStream.Stats.Kernels;

namespace GofStream.Stats.Sampling;

/// <summary>Inversion for small means, and Hörmann's transformed rejection (BTRS) from 10 on.</summary>
internal static class BinomialSampler
{
    public const double RejectionFrom = 10;

    [MethodImpl(Lane.Hot)]
    public static double Next(ref Xoshiro random, double trials, double probability)
    {
        var p = Math.Min(probability, 1 - probability);
        var count = !(trials * p > 0) ? 0 : trials * p < RejectionFrom ? Invert(ref random, trials, p) : Reject(ref random, trials, p);
        return probability > 0.5 ? trials - count : count;
    }

    /// <summary>Whether a height lies under P(count) / P(mode), for p of at most ½.</summary>
    [MethodImpl(Lane.Hot)]
    public static bool IsUnderCurve(double height, double count, double trials, double p)
    {
        var mode = Math.Floor((trials + 1) * p);
        var distance = Math.Abs(count - mode);
        if (distance <= 15)
        {
            var above = 1.0;
            var below = 1.0;
            for (var k = Math.Min(count, mode); k < Math.Max(count, mode); k++)
            {
                above *= (trials - k) * p;
                below *= (k + 1) * (1 - p);
            }

            return count > mode ? height * below <= above : height * above <= below;
        }

        // Kachitvichyanukul and Schmeiser's bounds around the normal curve settle nearly all the rest.
        var variance = trials * p * (1 - p);
        var gap = Math.Log(height) + (distance * distance / (2 * variance));
        var slack = distance / variance * ((((((distance / 3) + 0.625) * distance) + (1.0 / 6)) / variance) + 0.5);
        return distance < (variance / 2) - 1 && Math.Abs(gap) > slack
            ? gap < 0
            : Math.Log(height) <= SaddlePoint.LogBinomial(count, trials, p) - SaddlePoint.LogBinomial(mode, trials, p);
    }

    [MethodImpl(Lane.Hot)]
    private static double Invert(ref Xoshiro random, double trials, double p)
    {
        // ln(1 − p), mended for the rounding of 1 − p.
        var q = 1 - p;
        var logQ = q == 1 ? -p : Math.Log(q) * p / (1 - q);
        var count = 0.0;
        var term = Math.Exp(trials * logQ);
        var odds = p / q;
        for (var u = random.NextDouble() - term; u > 0 && count < trials && term > 1e-20; u -= term)
        {
            term *= odds * (trials - count) / ++count;
        }

        return count;
    }

    [MethodImpl(Lane.Hot)]
    private static double Reject(ref Xoshiro random, double trials, double p)
    {
        var mean = trials * p;
        var whole = Math.Floor(mean);
        var sigma = Math.Sqrt(mean * (1 - p));
        var b = 1.15 + (2.53 * sigma);
        var a = -0.0873 + (0.0248 * b) + (0.01 * p);
        while (true)
        {
            var u = random.NextDouble() - 0.5;
            var v = random.NextDouble();
            var margin = 0.5 - Math.Abs(u);
            var count = whole + Math.Floor((((2 * a / margin) + b) * u) + (mean - whole) + 0.5);
            if ((margin >= 0.07 && v * b <= (0.92 * b) - 4.2)
                || (count >= 0 && count <= trials
                    && IsUnderCurve(v * (2.83 + (5.1 / b)) * sigma / ((a / (margin * margin)) + b), count, trials, p)))
            {
                return count;
            }
        }
    }
}
