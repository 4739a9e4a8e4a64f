using MathNet.Numerics.Distributions;
using static GofStream.Stats.Tests.Unbinned.Samples;

namespace GofStream.Stats.Tests.Unbinned;

/// <summary>
/// Under the null hypothesis, with 19 replicates, an exact test gives p ≤ 0.05, 0.25 and 0.5 with those probabilities,
/// or less often
/// where values tie. Each count must lie within binomial limits that a right test passes with probability 1 − 1e-4.
/// </summary>
[Trait("Kind", "Simulation")]
public sealed class LevelTests
{
    private const int Runs = 300;

    /// <summary>Statistics that take few values, and so are conservative on small samples.</summary>
    private static readonly string[] Coarse = ["KS", "K", "NN0", "NN1", "NN5", "FR", "CF1", "CF2", "CF3", "CF4", "EP", "ES"];

    [Theory]
    [InlineData(2)]
    [InlineData(5)]
    public void Two_sample_methods_hold_their_level(int dimensions) =>
        AssertLevel(Bell(dimensions), (draw, options) => TwoSample.Test(draw(22), draw(31), options));

    [Theory]
    [InlineData(2)]
    [InlineData(5)]
    public void Two_sample_methods_hold_their_level_with_repeated_points_and_a_constant_column(int dimensions) =>
        AssertLevel(new Lattice(dimensions), (draw, options) => TwoSample.Test(draw(31), draw(22), options), isTied: true);

    [Theory]
    [InlineData(2, SampleSize.Fixed)]
    [InlineData(5, SampleSize.Poisson)]
    public void Goodness_of_fit_methods_hold_their_level(int dimensions, SampleSize sampleSize) => AssertLevel(
        Bell(dimensions),
        (draw, options) => GoodnessOfFit.Test(draw(30), Bell(dimensions), options with { SampleSize = sampleSize }));

    [Theory]
    [InlineData(2)]
    [InlineData(5)]
    public void Goodness_of_fit_methods_hold_their_level_with_repeated_points_and_a_constant_column(int dimensions) =>
        AssertLevel(
            new Lattice(dimensions),
            (draw, options) => GoodnessOfFit.Test(draw(30), new Lattice(dimensions), options),
            isTied: true);

    [Theory]
    [InlineData(2)]
    [InlineData(5)]
    public void Goodness_of_fit_methods_hold_their_level_with_fitted_parameters(int dimensions) =>
        AssertLevel(Bell(dimensions, mean: 3), (draw, options) => GoodnessOfFit.Test(draw(20), FreeNormal(dimensions), options));

    [Fact]
    public void Goodness_of_fit_methods_hold_their_level_where_the_fit_is_numerical() => AssertLevel(
        Model.Copula(CopulaFamily.Clayton, 2, Model.Exponential(3), Model.Uniform(0, 1)),
        (draw, options) => GoodnessOfFit.Test(
            draw(20),
            Model.Copula(CopulaFamily.Clayton, Parameter.Fit, Model.Exponential(Parameter.Fit), Model.Uniform(0, 1)),
            options));

    [Fact]
    public void Goodness_of_fit_methods_hold_their_level_with_Poisson_sizes() => AssertLevel(Bell(2), (draw, options) =>
        GoodnessOfFit.Test(
            draw(Math.Max(1, (int)Stats.Draw.Poisson(new SeededRandom(options.Seed, -7), 15))),
            Bell(2),
            options with { SampleSize = SampleSize.PoissonUnconditional, ExpectedEntries = 15 }));

    [Theory]
    [InlineData(2, false)]
    [InlineData(5, false)]
    [InlineData(2, true)]
    [InlineData(5, true)]
    public void Hybrid_methods_hold_their_level(int dimensions, bool isFitted) => AssertLevel(Bell(dimensions), (draw, options) =>
        GoodnessOfFit.Hybrid(draw(14), isFitted ? FreeNormal(dimensions) : Bell(dimensions), options with { HybridFactor = 2 }));

    [Fact]
    public void A_histogram_against_a_fitted_beam_spot_holds_its_level()
    {
        var grid = new Grid(Axis.Regular(8, -2, 3), Axis.Regular(6, -2, 2));
        AssertLevel(Model.Normal([0.4, 0], [1, 0.8], [0.2]), (draw, options) =>
            GoodnessOfFit.Test(draw(500).Bin(grid), FreeNormal(2), options with { Methods = null }));
    }

    [Fact]
    public void A_histogram_against_templates_with_free_fractions_holds_its_level()
    {
        var grid = new Grid(Axis.Regular(20, 0, 4));
        var (signal, background) =
            (Model.Template(Model.Normal(2, 0.3).Bin(grid)), Model.Template(Model.Exponential(1).Bin(grid)));
        var free = Model.Mixture(new(signal, Parameter.Fit), new(background, Parameter.Fit));
        AssertLevel(Model.Mixture(new(signal, 0.2), new(background, 0.8)), (draw, options) =>
            GoodnessOfFit.Test(draw(400).Bin(grid), free, options with { Methods = null }));
    }

    private static Model FreeNormal(int dimensions)
    {
        Parameter[] Free(int count) => [.. Enumerable.Repeat(Parameter.Fit, count)];

        return Model.Normal(Free(dimensions), Free(dimensions), dimensions == 2 ? Free(1) : null);
    }

    private static void AssertLevel(IPointModel truth, Func<Func<int, Points>, TestOptions, TestResult> test, bool isTied = false)
    {
        var pValues = Enumerable.Range(0, Runs).SelectMany(run =>
        {
            var random = new SeededRandom(99, run);
            var result = test(count => Points.Draw(truth, count, random), AllMethods with { Replicates = 19, Seed = run });
            return result.Tests.Append(new MethodResult("combined", 0, result.PValue));
        }).ToLookup(result => result.Method, result => result.PValue);

        Assert.All(pValues, method => Assert.All([0.05, 0.25, 0.5], level =>
        {
            var count = method.Count(p => p <= level);
            var (atMost, atLeast) = (Binomial.CDF(level, Runs, count), 1 - Binomial.CDF(level, Runs, count - 1));
            Assert.True(atLeast > 5e-5, $"{method.Key} rejected {count} of {Runs} at {level}: too often");
            Assert.True(atMost > 5e-5 || isTied || Coarse.Contains(method.Key),
                $"{method.Key} rejected {count} of {Runs} at {level}: too seldom");
        }));
    }
}
