namespace GofStream.Stats.Binned;

/// <summary>The combined test that runs when no methods are named.</summary>
internal static class DefaultTest
{
    /// <summary>
    /// Smooth finds changes of shape at any scale, and Scan finds local faults. Pearson's statistic adds faults that are scattered over
    /// unrelated cells, and AD small shifts. Every statistic costs the others some power, so the last two weigh less.
    /// </summary>
    public static IEnumerable<BinnedMethod> Methods(Func<string, BinnedMethod> named, bool isTwoSample) =>
    [
        named("Smooth"),
        named(MethodCatalog.Scan) with { Weight = level => level.IsCoarsest ? 0.25 : 1 },
        named(isTwoSample ? "Chisquare" : "P") with { Weight = level => level.Depth == 0 ? 0.4 : 0.15 },
        named("AD") with { Weight = _ => 0.25 },
    ];
}
