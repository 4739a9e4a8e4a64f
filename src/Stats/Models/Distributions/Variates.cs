using MathNet.Numerics;

namespace GofStream.Stats.Models;

/// <summary>The standard normal distribution, and the variates that models are built from.</summary>
internal static class Variates
{
    /// <summary>Uniform on (0, 1): never an end, where a quantile is infinite.</summary>
    public static double Open(Random random) => Math.Max(random.NextDouble(), 1.0 / (1L << 54));

    public static double Normal(Random random) => NormalQuantile(Open(random));

    public static double Gamma(Random random, double shape) => MathNet.Numerics.Distributions.Gamma.Sample(random, shape, 1);

    public static double NormalCdf(double z) => SpecialFunctions.Erfc(-z / Constants.Sqrt2) / 2;

    public static double NormalQuantile(double share) => -Constants.Sqrt2 * SpecialFunctions.ErfcInv(2 * share);

    public static double NormalLogDensity(double z) => (-z * z / 2) - Constants.LogSqrt2Pi;

    public static double StudentCdf(double freedom, double t) => MathNet.Numerics.Distributions.StudentT.CDF(0, 1, freedom, t);
}
