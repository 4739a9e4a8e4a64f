using Create = System.Func<GofStream.Stats.Unbinned.PooledSample, GofStream.Stats.Unbinned.IPermutationStatistics>;

namespace GofStream.Stats.Unbinned;

/// <summary>The two-sample methods for points.</summary>
internal static class TwoSampleMethods
{
    public static PointMethodCatalog<(int Dimensions, int Pooled), Create> Catalog { get; } = new(
        new(["KS", "K", "CvM", "AD"], pooled => new DistributionGaps(pooled)),
        new(["NN0", "NN1", "NN5"], pooled => new NearestNeighbours(pooled)),
        new(DistanceStatistics.Names, pooled => new DistanceStatistics(pooled)),
        new(["FR", "CF1", "CF2", "CF3", "CF4"], pooled => new SpanningTree(pooled)),
        new(["Ball"], pooled => new BallDivergence(pooled), size => BallDivergence.Obstacle(size.Pooled)),
        new(["Marginal"], pooled => new MarginalGaps(pooled)),
        new(["ES"], PooledChisquare.EqualSize, size => NeedsPlane(size.Dimensions)),
        new(["EP"], PooledChisquare.EqualProbability, size => NeedsPlane(size.Dimensions)),
        new([RankCorrelations.Name], pooled => new RankCorrelations(pooled), size => RankCorrelations.Obstacle(size.Dimensions)))
    {
        Newer = [RankCorrelations.Name, DistanceStatistics.NarrowMmd],
    };

    /// <summary>
    /// The paper's recommendations, Marginal for the long tails that its cases do not have, NN5 for thin lines, RankCorrelation
    /// for coordinates that come to move together, and NarrowMMD for small spots.
    /// </summary>
    public static string[] Defaults(int dimensions) => dimensions switch
    {
        1 => ["AZ", "BG", "MMD", "Marginal"],
        2 => ["AZ", "BG", "MMD", "Marginal", "NN5", RankCorrelations.Name, DistanceStatistics.NarrowMmd],
        _ => ["NN5", "BG", "MMD", "Marginal", RankCorrelations.Name],
    };

    /// <summary>In the plane MMD is the best by far, and equal weights would leave the default below it.</summary>
    public static double DefaultWeight(int dimensions, string method) => (dimensions, method) switch
    {
        (2, DistanceStatistics.NarrowMmd) => 0.5,
        (2, "AZ") => 0.25,
        (2, "NN5") => 0.2,
        (2, "Marginal") => 0.15,
        (2, "BG" or RankCorrelations.Name) => 0.05,
        ( > 2, "Marginal" or "BG") => 0.5,
        ( > 2, RankCorrelations.Name) => 0.35,
        _ => 1,
    };

    public static string? NeedsPlane(int dimensions) => dimensions == 2 ? null : $"it needs 2 dimensions, not {dimensions}";

    public static MethodChoice<Create> Choose(int dimensions, int pooled, TestOptions options, List<string> notes)
    {
        var asked = options.Methods ?? Defaults(dimensions);
        var choice = Catalog.Choose(asked, (dimensions, pooled), [.. options.Statistics.Select(Own)], notes);

        // Programs may read the default methods' results by position, so those come in the order listed.
        return options.Methods is null ? choice.StartingWith(asked) : choice;
    }

    /// <summary>
    /// Few joining edges are extreme, so FR and CF1 are ranked with their sign turned, and reported as defined.
    /// </summary>
    public static MethodResult AsReported(MethodResult result) =>
        result.Method is "FR" or "CF1" ? result with { Statistic = 0 - result.Statistic } : result;

    private static MethodGroup<(int, int), Create> Own(IStatistic statistic) => statistic is IPointTwoSampleStatistic own
        ? new([own.Name], pooled => new OwnStatistic(own, pooled))
        : throw new RefusalException($"{statistic.Name} must implement {nameof(IPointTwoSampleStatistic)} to join this test");

    private sealed class OwnStatistic(IPointTwoSampleStatistic statistic, PooledSample pooled) : IPermutationStatistics
    {
        public void Compute(Labellings labellings, Span<double> values)
        {
            for (var r = 0; r < labellings.Count; r++)
            {
                var isData = Enumerable.Range(0, pooled.Count).ToLookup(point => Bits.At(labellings[r], point) == 1);
                values[r] = statistic.Compute(pooled.Points.Select([.. isData[true]]), pooled.Points.Select([.. isData[false]]));
            }
        }
    }
}
