using static GofStream.Stats.Tests.Unbinned.Samples;

namespace GofStream.Stats.Tests.Unbinned;

[Trait("Kind", "Simulation")]
public sealed class LargeSampleSimulationTests
{
    private static readonly TestOptions Quick = new() { Replicates = 63, Threads = 1 };

    /// <summary>The lattice has ties and a constant column, and its points share cells. The normal points share cells too.</summary>
    [Theory]
    [InlineData(true, 3, 150, 900, 200)]
    [InlineData(true, 4, 400, 12, 200)]
    [InlineData(false, 3, 700, 90, 60)]
    public void The_test_holds_its_level(bool isTied, int dimensions, int n, int m, int runs)
    {
        IPointModel model = isTied ? new Lattice(dimensions) : Bell(dimensions);

        var results = Enumerable.Range(0, runs)
            .Select(run => LargeSampleTests.Run(Draw(model, n, 2 * run), Draw(model, m, (2 * run) + 1), Quick with { Seed = run }))
            .ToArray();

        Frequencies.AssertCalibrated([.. results.Select(result => result.PValue)]);
        Assert.All(results.SelectMany(result => result.Tests).GroupBy(test => test.Method), method =>
            Frequencies.AssertCalibrated([.. method.Select(test => test.PValue)], allowsTies: isTied));
    }

    /// <summary>The shift is 6.7 standard errors of the mean in all the points, and 1.5 in 5,000 of each.</summary>
    [Fact]
    public void All_points_are_used_and_show_a_shift_of_three_hundredths()
    {
        var data = Draw(Model.Normal([0.03, 0, 0], [1, 1, 1]), 100_000, seed: 1);

        var result = TwoSample.Test(data, Draw(Bell(3), 100_000, seed: 2), Quick with { Replicates = 199 });

        Assert.Equal(100_000, result.Entries);
        Assert.Equal(0.005, result.PValue);
        Assert.Empty(result.Notes);
    }

    [Theory]
    [InlineData("Dead patch in two coordinates", "Scan")]
    [InlineData("Correlation of two", "RankCorrelation")]
    [InlineData("Dependence of three, with no pair dependent", "MMD")]
    [InlineData("Thickness of a curved sheet", "NN5")]
    [InlineData("Width of one coordinate", "Moments")]
    public void Each_kind_of_fault_is_found_by_its_method(string name, string method)
    {
        var fault = PointFault.All.Single(fault => fault.Dimensions == 3 && fault.Name == name);
        var random = new SeededRandom(3);

        var result = TwoSample.Test(fault.Draw(20_000, size: 1, random), fault.Draw(30_000, size: 0, random), Quick);

        Assert.Equal(1 / 64.0, result.PValue);
        Assert.Equal(1 / 64.0, result.Tests.Single(test => test.Method == method).PValue);
    }

    [Fact]
    public void A_stated_limit_or_a_named_method_samples_down()
    {
        var data = Draw(Bell(1), 6_000, seed: 1);
        var reference = Draw(Bell(1), 50, seed: 2);
        TestOptions[] options = [Quick, Quick with { Methods = ["Marginal"] }, Quick with { MaxPoints = 100 }];

        Assert.Equal([6_000, 5_000, 100], options.Select(each => TwoSample.Test(data, reference, each).Entries));
        Assert.True((Quick with { MaxPoints = Quick.MaxPoints }).LimitsPoints);
    }

    [Fact]
    public void A_model_meets_all_points_and_a_fit_forgives_what_it_can_follow()
    {
        var data = Draw(Model.Normal(0.03, 1), 60_000, seed: 1);

        var direct = GoodnessOfFit.Test(data, Model.Normal(0, 1), Quick);
        var hybrid = GoodnessOfFit.Hybrid(data, Model.Normal(0, 1), Quick with { HybridFactor = 2 });
        var fitted = GoodnessOfFit.Test(data, Model.Normal(Parameter.Fit, 1), Quick);

        Assert.All([direct, hybrid], result => Assert.Equal((60_000, 1 / 64.0), (result.Entries, result.PValue)));
        Assert.Equal(
            ["qK, qCvM, qAD, BR took 5,000 of the points. The other methods compared 60,000 with 180,000 drawn from the model"],
            direct.Notes);
        Assert.Equal(["The data were compared with 120,000 points drawn from the model"], hybrid.Notes);
        Assert.True(fitted.PValue > 0.05);
        Assert.Equal(data.Column(0).Average(), Assert.Single(fitted.Fitted).Value, 1e-9);
    }

    [Theory]
    [InlineData(3, 3)]
    [InlineData(0, double.MaxValue)]
    [InlineData(0, double.Epsilon)]
    public void Equal_points_and_wild_values_give_finite_numbers(double usual, double wild)
    {
        var data = new Points(2, [wild, -wild, .. Enumerable.Repeat(usual, 12_000)]);

        var result = TwoSample.Test(data, new Points(2, [usual, usual]), Quick);

        Assert.All(result.Tests, test => Assert.True(double.IsFinite(test.Statistic) && test.PValue > 0.5, test.ToString()));
    }
}
