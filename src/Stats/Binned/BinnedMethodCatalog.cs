using GofStream.Stats.Binned.Statistics;

namespace GofStream.Stats.Binned;

/// <summary>A binned method.</summary>
/// <param name="Name">The name in results, which is Rolke's where he has one.</param>
/// <param name="Prepare">Makes its kernel for a level. Methods with the same delegate share one kernel.</param>
/// <param name="EveryLevel">Whether it runs on the whole pyramid. The others already look at all scales at once.</param>
/// <param name="IsAffordable">Whether a level is small enough for it. It runs on the finest that is.</param>
internal sealed record BinnedMethod(string Name, Func<Level, Kernel> Prepare, bool EveryLevel, Func<Level, bool>? IsAffordable = null)
{
    /// <summary>The weight in the combined test of each of its statistics on a level.</summary>
    public Func<Level, double> Weight { get; init; } = _ => 1;
}

/// <summary>The methods of both problems, and the default choice among them.</summary>
internal static class BinnedMethodCatalog
{
    public const string Scan = "Scan";

    private static readonly Func<Level, Kernel> Cumulative = level => new CumulativeKernel(level);
    private static readonly Func<Level, Kernel> Energy = EnergyKernel.For;

    private static readonly BinnedMethod[] OnCumulativeSums =
        [new("KS", Cumulative, false), new("K", Cumulative, false), new("CvM", Cumulative, false), new("AD", Cumulative, false)];

    private static readonly BinnedMethod[] ForLargeMaps =
    [
        new("Smooth", GaussianKernel.Smooth, true),
        new("MMD", GaussianKernel.Mmd, true),
        new(Scan, level => new ScanKernel(level), false),
    ];

    public static IReadOnlyList<BinnedMethod> Fit { get; } =
    [
        .. OnCumulativeSums,
        CellSum<Pearson>("P"),
        CellSum<TotalVariation>("TV"),
        CellSum<KullbackLeibler>("KL"),
        CellSum<Hellinger>("H"),
        .. ForLargeMaps,
    ];

    public static IReadOnlyList<BinnedMethod> TwoSample { get; } =
    [
        .. OnCumulativeSums,
        CellSum<NearestNeighbour>("NN"),
        new("AZ", Energy, false, EnergyKernel.IsAffordable),
        new("BF", Energy, false, EnergyKernel.IsAffordable),
        CellSum<Pearson>("Chisquare"),
        .. ForLargeMaps,
    ];

    /// <summary>Whether the options leave the choice of methods open.</summary>
    public static bool AsksForAll(TestOptions options) =>
        options.Methods is [var only] && only.Equals("all", StringComparison.OrdinalIgnoreCase);

    public static IReadOnlyList<BinnedMethod> Choose(Comparison comparison, TestOptions options)
    {
        var isTwoSample = comparison.Margins.IsTwoSample;
        var known = isTwoSample ? TwoSample : Fit;
        BinnedMethod Named(string name) =>
            known.FirstOrDefault(method => method.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            ?? throw new RefusalException(
                $"'{name}' is not a binned {(isTwoSample ? "two-sample" : "goodness-of-fit")} method; "
                + $"choose from {string.Join(", ", known.Select(method => method.Name))}, or all");

        var builtIn = options.Methods is null ? DefaultTest.Methods(Named, comparison, options)
            : AsksForAll(options) ? known
            : options.Methods.Select(Named).Distinct();
        BinnedMethod[] chosen = [.. builtIn, .. options.Statistics.Select(Custom)];
        if (chosen.CountBy(method => method.Name).FirstOrDefault(name => name.Value > 1).Key is { } twice)
        {
            throw new RefusalException($"two statistics are named '{twice}'; give yours a name of its own");
        }

        return chosen.Length > 0 ? chosen : throw new RefusalException("the list of methods is empty; name one, or leave it out");
    }

    private static BinnedMethod CellSum<TTerm>(string name)
        where TTerm : struct, ICellTerm => new(name, level => new CellSumKernel<TTerm>(name, level), true);

    private static BinnedMethod Custom(IStatistic statistic) => statistic is IBinnedStatistic binned
        ? new(statistic.Name, level => new CustomKernel(binned, level), false)
        : throw new RefusalException($"the statistic '{statistic.Name}' must implement {nameof(IBinnedStatistic)} to test histograms");
}
