using GofStream.Stats.Unbinned;

namespace GofStream.Stats;

public static partial class GoodnessOfFit
{
    /// <summary>The names of the methods for points. Hybrid tests take <see cref="TwoSample.PointMethods"/>.</summary>
    public static IReadOnlyList<string> PointMethods { get; } = FitMethods.Catalog.Names;

    /// <summary>
    /// Tests whether points follow a model, whose free parameters are fitted to the data and again to every replicate.
    /// The default methods are qK, qCvM, qAD and BR, and in two dimensions also FF, RK and EP.
    /// </summary>
    public static TestResult Test(Points data, IPointModel model, TestOptions? options = null) =>
        PointTest.Fit(data, model, options ?? new()).Run();

    /// <summary>
    /// Tests points against a sample drawn from a model, with the two-sample methods. The model only has to draw.
    /// </summary>
    public static TestResult Hybrid(Points data, IPointModel model, TestOptions? options = null) =>
        PointTest.Hybrid(data, model, options ?? new()).Run();
}
