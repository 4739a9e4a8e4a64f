using GofStream.Stats.Unbinned;

namespace GofStream.Stats;

public static partial class TwoSample
{
    /// <summary>The names of the methods for points.</summary>
    public static IReadOnlyList<string> PointMethods { get; } = TwoSampleMethods.Catalog.Names;

    /// <summary>
    /// Tests whether two samples of points follow one distribution, by permutation. The default methods are BG, MMD,
    /// Marginal, AZ up to two dimensions, NN5 and RankCorrelation from two on, and NarrowMMD in two.
    /// </summary>
    public static TestResult Test(Points data, Points reference, TestOptions? options = null) =>
        PointTest.TwoSample(data, reference, options ?? new()).Run();
}
