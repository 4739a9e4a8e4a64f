using static GofStream.Stats.Tests.Unbinned.Samples;

namespace GofStream.Stats.Tests.Unbinned;

public sealed class PointTestTests
{
    private static readonly TestOptions Quick = new() { Replicates = 199 };

    [Theory]
    [InlineData(2, "AZ BG MMD Marginal NN5 RankCorrelation NarrowMMD", "qK qCvM qAD BR FF RK EP")]
    [InlineData(3, "NN5 BG MMD Marginal RankCorrelation", "qK qCvM qAD BR")]
    public void The_defaults_include_the_papers_recommendations_and_find_a_shift(int dimensions, string twoSample, string fit)
    {
        var moved = Draw(Bell(dimensions, mean: 0.7), 80, seed: 1);
        TestResult[] results =
        [
            TwoSample.Test(moved, Draw(Bell(dimensions), 120, seed: 2), Quick),
            GoodnessOfFit.Hybrid(moved, Bell(dimensions), Quick),
            GoodnessOfFit.Test(moved, Bell(dimensions), Quick),
        ];

        Assert.Equal(
            [twoSample, twoSample, fit], results.Select(result => string.Join(' ', result.Tests.Select(test => test.Method))));
        Assert.All(results, result => Assert.InRange(result.PValue, 0.005, 0.01));
    }

    [Fact]
    public void The_default_test_finds_a_correlation_among_many_coordinates_that_distances_miss()
    {
        var tied = Model.Product(Model.Normal([0, 0], [1, 1], [0.7]), Bell(3));

        TestResult[] results = [.. Enumerable.Range(0, 30).Select(run =>
            TwoSample.Test(Draw(tied, 100, seed: 2 * run), Draw(Bell(5), 100, seed: (2 * run) + 1), Quick))];

        var foundByMmd = results.Count(result => result.Tests.Single(test => test.Method == "MMD").PValue <= 0.05);
        Assert.InRange(results.Count(result => result.PValue <= 0.05), foundByMmd + 5, results.Length);
    }

    [Fact]
    public void The_default_methods_give_what_they_give_when_named()
    {
        var (x, y) = (Draw(Bell(2, mean: 0.3), 60, seed: 1), Draw(Bell(2), 70, seed: 2));

        var byDefault = TwoSample.Test(x, y, Quick).Tests;

        Assert.All(byDefault, test => Assert.Equal(TwoSample.Test(x, y, Quick with { Methods = [test.Method] }).Tests[0], test));
    }

    [Fact]
    public void The_default_test_sees_a_change_of_scale_in_a_coordinate_with_a_long_tail()
    {
        static Model Muons(double scale) =>
            Model.Product(Model.Cauchy(40 * scale, 8 * scale).Within([0], [5_000]), Model.Normal(0, 1), Model.Uniform(-3, 3));

        var result = TwoSample.Test(Draw(Muons(1.1), 400, seed: 1), Draw(Muons(1), 600, seed: 2), Quick);

        Assert.Equal(0.005, result.PValue);
    }

    [Fact]
    public void Every_two_sample_method_rejects_samples_that_lie_apart()
    {
        var result = TwoSample.Test(
            Draw(Bell(2), 40, seed: 1), Draw(Bell(2, mean: 4), 50, seed: 2), AllMethods with { Replicates = 199 });

        Assert.Equal(TwoSample.PointMethods, result.Tests.Select(test => test.Method));

        // RankCorrelation does not look at where the samples lie.
        Assert.All(result.Tests.Where(test => test.Method != "RankCorrelation"), test => Assert.Equal(0.005, test.PValue));
    }

    [Fact]
    public void Every_goodness_of_fit_method_rejects_a_sample_that_is_far_too_narrow()
    {
        var narrow = Draw(Model.Normal([0.5, 0.5], [0.3, 0.3]), 150, seed: 1);

        var result = GoodnessOfFit.Test(narrow, Bell(2), AllMethods with { Replicates = 99 });

        Assert.Equal(GoodnessOfFit.PointMethods, result.Tests.Select(test => test.Method));
        Assert.All(result.Tests, test => Assert.InRange(test.PValue, 0.01, 0.02));
    }

    [Fact]
    public void Permutation_p_values_agree_with_full_enumeration()
    {
        var pooled = Draw(Bell(2), 9, seed: 6).Rows();
        Dictionary<string, double> Split(int mask) => new PlainTwoSample(Part(mask), Part(~mask)).WithoutNeighbours();
        Points Part(int mask) => Points.FromRows([.. pooled.Where((_, i) => ((mask >> i) & 1) == 1)]);

        var splits = Enumerable.Range(0, 512).Where(mask => int.PopCount(mask) == 4).Select(Split).ToArray();
        var result = TwoSample.Test(Part(0b1111), Part(~0b1111), AllMethods with { Replicates = 20_000 });

        // Four standard errors of a share of 20,000.
        Assert.All(Split(0b1111), observed => Assert.Equal(
            splits.Average(split => split[observed.Key] >= observed.Value - 1e-12 ? 1 : 0),
            result.Tests.Single(test => test.Method == observed.Key).PValue,
            0.0142));
    }

    [Fact]
    public void A_beam_spot_may_move_but_must_stay_Gaussian()
    {
        var spot = Model.Normal([Parameter.Fit, Parameter.Fit], [0.1, 0.2]);
        var moved = Model.Normal([5, -3], [0.1, 0.2]);
        var split = Model.Mixture(new(moved, 0.7), new(Model.Normal([5.3, -3], [0.1, 0.2]), 0.3));

        var good = GoodnessOfFit.Test(Draw(moved, 200, seed: 1), spot, Quick);

        Assert.True(good.PValue > 0.05);
        Assert.Equal(["x.mean", "y.mean"], good.Fitted.Keys);
        Assert.Equal(5, good.Fitted["x.mean"], 0.03);
        Assert.True(GoodnessOfFit.Test(Draw(split, 200, seed: 1), spot, Quick).PValue <= 0.01);
    }

    [Fact]
    public void The_same_seed_gives_the_same_result_for_any_number_of_threads()
    {
        var (x, y) = (Draw(Bell(2), 100, seed: 1), Draw(Bell(2), 90, seed: 2));
        var free = Model.Normal([Parameter.Fit, 0], [1, Parameter.Fit]);
        MethodResult[] Run(int threads, int seed) =>
        [
            .. TwoSample.Test(x, y, AllMethods with { Threads = threads, Seed = seed, Replicates = 700 }).Tests,
            .. GoodnessOfFit.Test(x, free, AllMethods with { Threads = threads, Seed = seed, Replicates = 40 }).Tests,
        ];

        Assert.Equal(Run(threads: 1, seed: 3), Run(threads: 4, seed: 3));
        Assert.NotEqual(Run(threads: 1, seed: 3), Run(threads: 1, seed: 4));
    }

    [Fact]
    public void A_large_sample_is_sampled_down_reproducibly_and_the_rate_still_counts_all_of_it()
    {
        var (x, y) = (Draw(Bell(2), 3_000, seed: 1), Draw(Bell(2), 50, seed: 2));
        var options = Quick with { MaxPoints = 100, ExpectedEntries = 6_000 };

        var result = TwoSample.Test(x, y, options);

        Assert.Equal(100, result.Entries);
        Assert.Equal(["The 3,000 points of the data were sampled down to 100"], result.Notes);
        Assert.Equal(result.Tests, TwoSample.Test(x, y, options).Tests);
        Assert.Equal(3_000, result.Rate!.Observed);
        Assert.True(result.Rate.PValue < 1e-100 && result.PValue > 0.01);
        Assert.Null(TwoSample.Test(x, y, options with { SampleSize = SampleSize.Fixed }).Rate);
    }

    [Theory]
    [InlineData(5, 40, 200)]
    [InlineData(1, 40, 40)]
    [InlineData(99, 2, 198)]
    public void A_hybrid_test_draws_its_factor_times_the_data_within_the_limit_on_points(double factor, int entries, int drawn)
    {
        var result = GoodnessOfFit.Hybrid(
            Draw(Bell(2), 40, seed: 1), Bell(2), Quick with { HybridFactor = factor, MaxPoints = 120 });

        Assert.Equal(entries, result.Entries);
        Assert.Contains($"The data were compared with {drawn} points drawn from the model", result.Notes);
    }

    [Fact]
    public void A_point_that_the_model_rules_out_is_drift_and_is_named()
    {
        var points = Points.FromRows([.. Draw(Model.Uniform(2), 50, seed: 1).Rows(), [0.5, 1.25]]);

        var result = GoodnessOfFit.Test(points, Model.Uniform(2));

        Assert.Equal(1e-4, result.PValue);
        Assert.Equal(["The model rules out 1 of the points; the first is point 50 at (0.5, 1.25)"], result.Notes);
    }

    [Fact]
    public void A_method_that_cannot_apply_says_why()
    {
        var points = Draw(Bell(3), 20, seed: 1);

        var result = GoodnessOfFit.Test(points, new DrawsOnly(), AllMethods with { Methods = ["qks", "QK", "BR", "KSD", "FF"] });
        var refusal = Assert.Throws<RefusalException>(() => TwoSample.Test(points, points, new() { Methods = ["ES"] }));

        Assert.Equal("BR", Assert.Single(result.Tests).Method);
        Assert.Equal(
            [
                "qKS, qK cannot apply: the model has no distribution function",
                "KSD cannot apply: the model has no density",
                "FF cannot apply: it needs 2 dimensions, not 3",
            ],
            result.Notes);
        Assert.StartsWith("ES cannot apply: it needs 2 dimensions, not 3", refusal.Message);
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(1, 5)]
    [InlineData(3, 2)]
    [InlineData(40, 40)]
    public void Tiny_samples_and_equal_points_give_finite_numbers(int n, int m)
    {
        var options = AllMethods with { Replicates = 19 };
        var free = Model.Normal([Parameter.Fit, Parameter.Fit], [Parameter.Fit, Parameter.Fit], [Parameter.Fit]);
        Points Equal(int count) => new(2, [.. Enumerable.Repeat(3.0, 2 * count)]);

        TestResult[] results =
        [
            TwoSample.Test(Draw(Bell(2), n, seed: 1), Draw(Bell(2), m, seed: 2), options),
            TwoSample.Test(Equal(n), Equal(m), options),
            GoodnessOfFit.Test(Draw(Bell(2), n, seed: 1), free, options),
            GoodnessOfFit.Test(Equal(n), free, options),
            GoodnessOfFit.Test(Equal(n),
                Model.Product(Model.Uniform(Parameter.Fit, Parameter.Fit), Model.Gamma(Parameter.Fit, Parameter.Fit)), options),
            GoodnessOfFit.Hybrid(Equal(n), Bell(2), options),
        ];

        Assert.All(results.SelectMany(result => result.Tests), test =>
            Assert.True(double.IsFinite(test.Statistic) && test.PValue is > 0 and <= 1));
    }

    [Theory]
    [InlineData(1e30)]
    [InlineData(double.MaxValue)]
    [InlineData(double.Epsilon)]
    public void Wild_values_from_a_broken_sensor_give_finite_numbers(double wild)
    {
        var points = Points.FromRows([.. Draw(Bell(2), 30, seed: 1).Rows(), [wild, -wild], [-wild, 0], [0, 0]]);
        var (options, free) = (AllMethods with { Replicates = 9 }, Parameter.Fit);

        TestResult[] results =
        [
            TwoSample.Test(points, Draw(Bell(2), 30, seed: 2), options),
            GoodnessOfFit.Test(points, Bell(2), options),
            GoodnessOfFit.Test(points, Model.Normal([free, free], [free, free], [free]), options),
            GoodnessOfFit.Test(points, Model.Product(Model.Uniform(free, free), Model.Cauchy(free, free)), options),
        ];

        Assert.All(results.SelectMany(result => result.Tests), test => Assert.True(double.IsFinite(test.Statistic)));
    }

    [Fact]
    public void A_sample_against_itself_has_the_p_value_1()
    {
        var points = Draw(Bell(2), 60, seed: 1);

        var result = TwoSample.Test(points, points, Quick with { Methods = ["KS", "AD", "AZ", "BF", "MMD", "Ball", "ES"] });

        Assert.All(result.Tests.Select(test => test.PValue).Append(result.PValue), p => Assert.Equal(1, p));
    }

    [Fact]
    public void Bad_input_is_refused_with_its_reason()
    {
        var points = Draw(Bell(2), 5, seed: 1);
        (Func<object> Call, string Message)[] cases =
        [
            (() => new Points(2, [1, 2, 3, double.NaN]), "coordinate 1 of point 1 is NaN"),
            (() => new Points(2, [1, 2, 3]), "3 coordinates do not make whole points"),
            (() => Points.FromColumns([1, 2], [3]), "column 1 has 1 values, but column 0 has 2"),
            (() => TwoSample.Test(new Points(2, []), points), "the data have no points"),
            (() => TwoSample.Test(points, new Points(2, [])), "the reference has no points"),
            (() => GoodnessOfFit.Test(points, Bell(3)), "the data have 2 dimensions and the model has 3"),
            (() => GoodnessOfFit.Test(points, Bell(2), new() { Methods = ["KS"] }), "'KS' is not a method of this test"),
            (() => GoodnessOfFit.Test(points, Bell(2), new() { MaxPoints = 1_000_000 }), "between 2 and 20,000"),
            (() => GoodnessOfFit.Hybrid(points, Bell(2), new() { HybridFactor = double.NaN }), "the hybrid factor (NaN)"),
        ];

        Assert.All(cases, bad => Assert.Contains(bad.Message, Assert.Throws<RefusalException>(bad.Call).Message));
    }

    [Fact]
    public void A_test_can_be_cancelled()
    {
        var points = Draw(Bell(2), 50, seed: 1);
        var options = new TestOptions { Cancellation = new CancellationToken(canceled: true) };

        Assert.ThrowsAny<OperationCanceledException>(() => TwoSample.Test(points, points, options));
        Assert.ThrowsAny<OperationCanceledException>(() => GoodnessOfFit.Test(points, Bell(2), options));
    }

    private sealed class DrawsOnly : IPointModel
    {
        public int Dimensions => 3;

        public void Draw(Random random, Span<double> point) => Bell(3).Draw(random, point);
    }
}
