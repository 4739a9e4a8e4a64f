using System.Numerics;
using GofStream.Contracts;
using MathNet.Numerics.Distributions;

namespace GofStream.Cli.Demo;

/// <summary>
/// Decays D⁰ → K⁰ π⁺ π⁻ as points of a Dalitz plot, in GeV². A toy: two scalar Breit–Wigner resonances interfere with a
/// flat amplitude.
/// </summary>
internal static class CharmDecays
{
    private const double D = 1.865, Kaon = 0.498, Pion = 0.140;
    private const double Low = (Kaon + Pion) * (Kaon + Pion), High = (D - Pion) * (D - Pion);
    private const double KaonStarStrength = 1, RhoStrength = 0.55, FlatStrength = 0.22;
    private const double PerSecond = 2500;

    public static Batch Events(long second, Random random)
    {
        var count = Poisson.Sample(random, Beam.At(second) * (Fault.RateDrop.IsActive(second) ? PerSecond / 2 : PerSecond));
        var minus = new List<double>(count);
        var plus = new List<double>(count);
        var ceiling = Math.Pow(KaonStarStrength + RhoStrength + FlatStrength, 2);
        while (minus.Count < count)
        {
            var x = ContinuousUniform.Sample(random, Low, High);
            var y = ContinuousUniform.Sample(random, Low, High);
            var pionPair = (D * D) + (Kaon * Kaon) + (2 * Pion * Pion) - x - y;
            if (IsAllowed(x, pionPair) && random.NextDouble() * ceiling < Intensity(x, pionPair))
            {
                minus.Add(Math.Round(x, 4));
                plus.Add(Math.Round(y, 4));
            }
        }

        return new Batch
        {
            Source = Fault.RateDrop.Source,
            Events = new Dictionary<string, IReadOnlyList<double>> { ["m2_K_pi_minus"] = minus, ["m2_K_pi_plus"] = plus },
        };
    }

    private static double Intensity(double kaonPion, double pionPair)
    {
        var amplitude = (KaonStarStrength * Resonance(kaonPion, 0.892, 0.09))
            + (RhoStrength * Resonance(pionPair, 0.775, 0.15))
            + (FlatStrength * Complex.ImaginaryOne);
        return amplitude.Magnitude * amplitude.Magnitude;
    }

    /// <summary>Its magnitude is 1 at the peak.</summary>
    private static Complex Resonance(double massSquared, double mass, double width) =>
        mass * width / new Complex((mass * mass) - massSquared, -mass * width);

    /// <summary>Whether an angle between the pions exists, in the rest frame of the kaon and the first pion.</summary>
    private static bool IsAllowed(double kaonPion, double pionPair)
    {
        var first = (kaonPion - (Kaon * Kaon) + (Pion * Pion)) / (2 * Math.Sqrt(kaonPion));
        var second = ((D * D) - kaonPion - (Pion * Pion)) / (2 * Math.Sqrt(kaonPion));
        var momenta = Math.Sqrt(((first * first) - (Pion * Pion)) * ((second * second) - (Pion * Pion)));
        return Math.Abs((Pion * Pion) + (first * second) - (pionPair / 2)) <= momenta;
    }
}
