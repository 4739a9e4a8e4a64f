using static GofStream.Stats.Tests.Unbinned.Samples;

namespace GofStream.Stats.Tests.Unbinned;

public sealed class OwnStatisticTests
{
    private static readonly TestOptions Options = new() { Replicates = 199, Statistics = [new Rounded("Rounded")] };

    // Rounding to a hundredth moves no point far, so only a statistic that looks for it can see it.
    private static readonly Points Data = new(
        2, [.. Draw(Bell(2), 60, seed: 1).Values.ToArray().Select(value => Math.Round(value, 2))]);

    [Fact]
    public void An_own_statistic_gets_a_p_value_and_joins_the_combined_test()
    {
        Func<TestOptions, TestResult>[] tests =
        [
            options => TwoSample.Test(Data, Draw(Bell(2), 70, seed: 2), options),
            options => GoodnessOfFit.Test(Data, Bell(2), options),
            options => GoodnessOfFit.Hybrid(Data, Bell(2), options),
        ];

        Assert.All(tests, test =>
        {
            var result = test(Options);
            Assert.Equal(new MethodResult("Rounded", 1, 0.005), result.Tests[^1]);
            Assert.True(result.PValue <= 0.01);
            Assert.True(test(Options with { Statistics = [] }).PValue > 0.05);
            Assert.Single(test(Options with { Methods = [] }).Tests);
        });
    }

    [Fact]
    public void An_own_model_is_fitted_to_the_data_and_again_to_every_replicate()
    {
        var fits = new List<double>();

        var result = GoodnessOfFit.Test(
            Draw(Bell(1, mean: 9), 50, seed: 1), new Movable(0, fits), new() { Replicates = 30, Threads = 1 });

        Assert.Equal(31, fits.Distinct().Count());
        Assert.Equal(fits[0], result.Fitted["centre"]);
        Assert.All(fits, centre => Assert.Equal(9, centre, 0.8));
    }

    [Theory]
    [InlineData("mmd")]
    [InlineData(" ")]
    public void A_name_that_is_taken_or_empty_is_refused(string name) => Assert.Contains(
        "empty or taken",
        Assert.Throws<RefusalException>(() => TwoSample.Test(Data, Data, new() { Statistics = [new Rounded(name)] })).Message);

    [Theory]
    [InlineData("RankCorrelation")]
    [InlineData("narrowmmd")]
    public void A_name_that_was_free_in_a_release_stays_free(string name)
    {
        var result = TwoSample.Test(Data, Draw(Bell(2), 70, seed: 2), Options with { Statistics = [new Rounded(name)] });

        var named = Assert.Single(result.Tests, test => test.Method.Equals(name, StringComparison.OrdinalIgnoreCase));
        Assert.Equal(new MethodResult(name, 1, 0.005), named);
        Assert.InRange(result.PValue, 0, 0.01);
    }

    [Fact]
    public void A_statistic_for_another_problem_or_without_a_value_is_refused()
    {
        var options = new TestOptions { Statistics = [new Undefined()] };

        Assert.Contains("must implement IPointTwoSampleStatistic",
            Assert.Throws<RefusalException>(() => TwoSample.Test(Data, Data, options)).Message);
        Assert.Contains(
            "Undefined is NaN", Assert.Throws<RefusalException>(() => GoodnessOfFit.Test(Data, Bell(2), options)).Message);
    }

    private sealed record Rounded(string Name) : IPointFitStatistic, IPointTwoSampleStatistic
    {
        public double Compute(Points data, IPointModel model) => Share(data);

        public double Compute(Points data, Points reference) => Share(data) - Share(reference);

        private static double Share(Points points) => points.Column(0).Average(value => Math.Round(value, 2) == value ? 1 : 0);
    }

    private sealed class Undefined : IPointFitStatistic
    {
        public string Name => "Undefined";

        public double Compute(Points data, IPointModel model) => double.NaN;
    }

    private sealed class Movable(double centre, List<double> fits) : IPointModel
    {
        public int Dimensions => 1;

        public IReadOnlyDictionary<string, double> Fitted => new Dictionary<string, double> { ["centre"] = centre };

        public void Draw(Random random, Span<double> point) => Bell(1, centre).Draw(random, point);

        public IPointModel Fit(Points data)
        {
            fits.Add(data.Column(0).Average());
            return new Movable(fits[^1], fits);
        }
    }
}
