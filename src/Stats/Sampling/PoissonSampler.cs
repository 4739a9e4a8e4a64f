using System.Runtime.CompilerServices;
using GofStream.Stats.Distributions;
using GofStream.Stats.Kernels;

namespace GofStream.Stats.Sampling;

/// <summary>Inversion for small means, and Hörmann's transformed rejection (PTRS) from 10 on.</summary>
internal static class PoissonSampler
{
    [MethodImpl(Lane.Hot)]
    public static double Next(ref Xoshiro random, double mean)
    {
        if (mean < 10)
        {
            var count = 0.0;
            var term = Math.Exp(-mean);
            for (var u = random.NextDouble() - term; u > 0 && term > 1e-20; u -= term)
            {
                term *= mean / ++count;
            }

            return count;
        }

        var whole = Math.Floor(mean);
        var b = 0.931 + (2.53 * Math.Sqrt(mean));
        var a = -0.059 + (0.02483 * b);
        var squeeze = 0.9277 - (3.6224 / (b - 2));
        while (true)
        {
            var u = random.NextDouble() - 0.5;
            var v = random.NextDouble();
            var margin = 0.5 - Math.Abs(u);
            var count = whole + Math.Floor((((2 * a / margin) + b) * u) + (mean - whole) + 0.43);
            if (margin >= 0.07 && v <= squeeze)
            {
                return count;
            }

            if (count >= 0 && (margin >= 0.013 || v <= margin)
                && Math.Log(v * (1.1239 + (1.1328 / (b - 3.4))) / ((a / (margin * margin)) + b)) <= SaddlePoint.LogPoisson(count, mean))
            {
                return count;
            }
        }
    }

    /// <summary>Given that it is not 0: the first arrival comes within the interval, and the rest of it is Poisson again.</summary>
    public static double NextPositive(ref Xoshiro random, double mean)
    {
        var firstArrival = -Math.Log(1 - (random.NextDouble() * (1 - Math.Exp(-mean))));
        return 1 + Next(ref random, Math.Max(0, mean - firstArrival));
    }
}
