using GofStream.Contracts;
using GofStream.Stats;
using MathNet.Numerics.Distributions;

namespace GofStream.Cli.Demo;

/// <summary>
/// The occupancy of a barrel module of 85 × 20 crystals. Showers come with the beam, more of them towards the end cap, and each
/// fires several crystals. Noise does not follow the beam, so the shape moves as that decays.
/// </summary>
internal static class Calorimeter
{
    private const int Rings = 85;
    private const int Sectors = 20;
    private const double Noise = 3;

    /// <summary>The chance that a shower also fires the next crystal along each axis.</summary>
    private const double Spill = 0.4;

    public static CellBlock DeadTower { get; } = new(55, 59, 10, 14);

    public static CellBlock HotCrystal { get; } = new(23, 23, 6, 6);

    public static Batch Occupancy(string source, long second, Random random)
    {
        long[][] hits = [.. Enumerable.Range(0, Rings).Select(_ => new long[Sectors])];
        for (var ieta = 0; ieta < Rings; ieta++)
        {
            // The last crystal of each basket sits behind a support wall.
            var meanShowers = Beam.At(second) * (14 + (0.003 * ieta * ieta)) * (ieta is 24 or 44 or 64 ? 0.7 : 1);
            for (var iphi = 0; iphi < Sectors; iphi++)
            {
                var showers = Poisson.Sample(random, meanShowers);
                hits[ieta][iphi] += showers + Poisson.Sample(random, Noise);
                hits[ieta][(iphi + 1) % Sectors] += Binomial.Sample(random, Spill, showers);
                hits[Math.Min(ieta + 1, Rings - 1)][iphi] += ieta + 1 < Rings ? Binomial.Sample(random, Spill, showers) : 0;
            }
        }

        Strike(hits, DeadTower, Fault.DeadRegion.Strikes(source, second) ? 0 : 1);
        Strike(hits, HotCrystal, Fault.HotChannel.Strikes(source, second) ? 12 : 1);
        return new Batch { Source = source, Counts = hits };
    }

    private static void Strike(long[][] hits, CellBlock block, int factor)
    {
        for (var ieta = block.X0; ieta <= block.X1; ieta++)
        {
            for (var iphi = block.Y0; iphi <= block.Y1; iphi++)
            {
                hits[ieta][iphi] *= factor;
            }
        }
    }
}
