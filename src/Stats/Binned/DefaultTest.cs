using GofStream.Stats.Binned.Statistics;

namespace GofStream.Stats.Binned;

/// <summary>The combined test that runs when no methods are named.</summary>
internal static class DefaultTest
{
    private const string Mmd = "MMD";

    /// <summary>By the number of coarser levels: 0 up to 6 bins on the longer axis, 5 from 97 on.</summary>
    private static readonly Weights[] Usual = [new(0.5, 0.1), new(0.35, 0.45), new(0.65, 0.65), new(1.5, 1), new(3.5, 1.5), new(6, 2.5)];

    /// <summary>The same where MMD joins, up to 24 bins. Scan weighs more, so that local faults keep their share of the level.</summary>
    private static readonly Weights[] WithMmd = [new(0.6, 0.1, Mmd: 0.7), new(0.5, 0.45, Mmd: 1.5), new(1, 0.65, Mmd: 2)];

    /// <summary>
    /// Smooth finds changes of shape at any scale, and Scan finds local faults. AD adds small shifts, and Pearson's statistic faults
    /// that are scattered over unrelated cells. Smooth has a statistic on every level of the pyramid, so the weights of Scan and AD,
    /// which have one each, grow with its height. A grid too small for a pyramid has no fine level on which Smooth could see a narrow
    /// fault, so there Scan and Pearson's statistic take that on. MMD adds changes where a small map is full.
    /// </summary>
    public static IEnumerable<BinnedMethod> Methods(Func<string, BinnedMethod> named, Comparison comparison, TestOptions options)
    {
        var height = Level.CoarserLevelsOf(comparison.Grid);
        var hasMmd = height < WithMmd.Length && SuitsMmd(comparison) && options.Statistics.All(own => own.Name != Mmd);
        var weights = hasMmd ? WithMmd[height] : Usual[Math.Min(height, Usual.Length - 1)];
        yield return named("Smooth");
        yield return named(BinnedMethodCatalog.Scan) with { Weight = _ => weights.Scan };
        yield return named(comparison.Margins.IsTwoSample ? "Chisquare" : "P") with { Weight = PearsonWeight };
        yield return named("AD") with { Weight = _ => weights.AD };
        if (hasMmd)
        {
            yield return new BinnedMethod(Mmd, MmdOnGivenGrid, EveryLevel: false) { Weight = _ => weights.Mmd };
        }
    }

    /// <summary>Programs may read the results by position, so MMD comes after all that a release has reported.</summary>
    public static IEnumerable<MethodResult> InReportedOrder(IEnumerable<MethodResult> results, TestOptions options) =>
        options.Methods is null && options.Statistics.All(own => own.Name != Mmd)
            ? results.OrderBy(result => result.Method == Mmd)
            : results;

    /// <summary>MMD does not standardise its residuals, so under a tolerance it would see little but that of the fullest cells.</summary>
    private static bool SuitsMmd(Comparison comparison) =>
        comparison is { Margins.IsTwoSample: true, Variation: null, Grid: { Nx: > 1, Ny: > 1 } };

    /// <summary>Wide kernels on the given grid are stronger than narrow ones on coarser levels, and few cells can afford them.</summary>
    private static Kernel MmdOnGivenGrid(Level level) => GaussianKernel.Mmd(new Level(level.Comparison, Resolutions.Native));

    private static double PearsonWeight(Level level) => level switch
    {
        { Depth: > 0 } => 0.15,
        { IsCoarsest: true } => 1.5,
        _ => 0.4,
    };

    private readonly record struct Weights(double Scan, double AD, double Mmd = 0);
}
