namespace GofStream.Stats.Binned;

/// <summary>The combined test that runs when no methods are named.</summary>
internal static class DefaultTest
{
    /// <summary>By the number of coarser levels: 0 up to 6 bins on the longer axis, 5 from 97 on.</summary>
    private static readonly (double Scan, double AD)[] Weights = [(0.5, 0.1), (0.35, 0.45), (0.65, 0.65), (1.5, 1), (3.5, 1.5), (6, 2.5)];

    /// <summary>
    /// Smooth finds changes of shape at any scale, and Scan finds local faults. AD adds small shifts, and Pearson's statistic faults
    /// that are scattered over unrelated cells. Smooth has a statistic on every level of the pyramid, so the weights of Scan and AD,
    /// which have one each, grow with its height. A grid too small for a pyramid has no fine level on which Smooth could see a narrow
    /// fault, so there Scan and Pearson's statistic take that on.
    /// </summary>
    public static IEnumerable<BinnedMethod> Methods(Func<string, BinnedMethod> named, bool isTwoSample) =>
    [
        named("Smooth"),
        named(BinnedMethodCatalog.Scan) with { Weight = level => WeightsOn(level).Scan },
        named(isTwoSample ? "Chisquare" : "P") with { Weight = level => level.Depth > 0 ? 0.15 : level.IsCoarsest ? 1.5 : 0.4 },
        named("AD") with { Weight = level => WeightsOn(level).AD },
    ];

    private static (double Scan, double AD) WeightsOn(Level level) => Weights[Math.Min(level.CoarserLevels, Weights.Length - 1)];
}
