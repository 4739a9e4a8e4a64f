using GofStream.Stats.Unbinned;

namespace GofStream.Stats;

public static partial class TwoSample
{
    /// <summary>The names of the methods for points.</summary>
    public static IReadOnlyList<string> PointMethods { get; } = TwoSampleMethods.Catalog.Names;

    /// <summary>
    /// Tests whether two samples of points follow one distribution, by permutation. The default methods are BG, MMD,
    /// Marginal, and AZ or above two dimensions NN5.
    /// </summary>
    public static TestResult Test(Points data, Points reference, TestOptions? options = null) =>
        PointTest.TwoSample(data, reference, options ?? new()).Run();
}
