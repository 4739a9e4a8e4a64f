using MathNet.Numerics.Distributions;

namespace GofStream.Stats.Distributions;

/// <summary>The upper tail of the standard normal distribution as a logarithm, also where the tail itself underflows.</summary>
internal static class NormalTail
{
    private const double AsymptoticFrom = 30;
    private static readonly double LogAtAsymptotic = Log(AsymptoticFrom);

    public static double Log(double z) =>
        z < AsymptoticFrom ? Math.Log(Normal.CDF(0, 1, -z)) : (-z * z / 2) - Math.Log(Math.Sqrt(2 * Math.PI) * (z + (1 / z)));

    /// <summary>The inverse of <see cref="Log"/>.</summary>
    public static double Sigmas(double logTail)
    {
        if (logTail > LogAtAsymptotic)
        {
            return -Normal.InvCDF(0, 1, Math.Exp(Math.Min(logTail, 0)));
        }

        var square = -2 * logTail;
        return double.IsFinite(square) ? Math.Sqrt(square - Math.Log(2 * Math.PI * (square - Math.Log(2 * Math.PI * square)))) : square;
    }
}
