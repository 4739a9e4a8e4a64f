using GofStream.Contracts;
using GofStream.Stats;
using MathNet.Numerics.Distributions;

namespace GofStream.Cli.Demo;

/// <summary>The occupancy of a barrel module of 85 × 20 crystals, which rises towards the end cap.</summary>
internal static class Calorimeter
{
    public static CellBlock DeadTower { get; } = new(55, 59, 10, 14);

    public static CellBlock HotCrystal { get; } = new(23, 23, 6, 6);

    public static Batch Occupancy(string source, long second, Random random)
    {
        var isDead = source == Fault.DeadRegion.Source && Fault.DeadRegion.IsActive(second);
        var isHot = source == Fault.HotChannel.Source && Fault.HotChannel.IsActive(second);

        long Hits(int ieta, int iphi)
        {
            // The last crystal of each basket sits behind a support wall.
            var mean = (14 + (0.003 * ieta * ieta)) * (ieta is 24 or 44 or 64 ? 0.7 : 1);
            return isDead && DeadTower.Contains(ieta, iphi)
                ? 0
                : Poisson.Sample(random, isHot && HotCrystal.Contains(ieta, iphi) ? 12 * mean : mean);
        }

        long[] Ring(int ieta) => [.. Enumerable.Range(0, 20).Select(iphi => Hits(ieta, iphi))];

        return new Batch { Source = source, Counts = [.. Enumerable.Range(0, 85).Select(Ring)] };
    }
}
