namespace GofStream.Stats.Tests.Binned;

public sealed class DefaultChoiceTests
{
    private static readonly TestOptions Quick = new() { Replicates = 19 };

    [Theory]
    [InlineData(5, true)]
    [InlineData(24, true)]
    [InlineData(25, false)]
    public void MMD_joins_the_default_test_of_two_small_maps(int side, bool joins)
    {
        string[] always = ["Smooth", "Scan", "Chisquare", "AD"];

        var result = TwoSample.Test(Sample(side, seed: 1), Sample(side, seed: 2), Quick);

        Assert.Equal(joins ? [.. always, "MMD"] : always, result.Tests.Select(test => test.Method).Except(["Outside"]));
    }

    [Fact]
    public void It_stays_out_under_a_tolerance_and_against_a_model()
    {
        TestResult[] results =
        [
            TwoSample.Test(Sample(8, seed: 1), Sample(8, seed: 2), Quick with { Tolerance = new Tolerance(0.05) }),
            GoodnessOfFit.Test(Sample(8, seed: 1), BinnedModel.Uniform(Grid.Unit(8, 8)), Quick),
        ];

        Assert.All(results, result => Assert.DoesNotContain(result.Tests, test => test.Method == "MMD"));
    }

    [Theory]
    [InlineData("Own", "Smooth Scan Chisquare AD Own MMD")]
    [InlineData("MMD", "Smooth Scan Chisquare AD MMD")]
    public void An_own_statistic_keeps_the_place_and_the_name_that_it_had_in_the_release(string name, string methods)
    {
        var data = Sample(8, seed: 1);

        var result = TwoSample.Test(data, Sample(8, seed: 2), Quick with { Statistics = [new FirstCell(name)] });

        Assert.Equal(methods.Split(' '), result.Tests.Select(test => test.Method).Except(["Outside"]));
        Assert.Equal(data.Counts[0], result.Tests[4].Statistic);
    }

    private static Histogram Sample(int side, long seed) =>
        Draw.Multinomial(new SeededRandom(seed), 500, BinnedModel.Uniform(Grid.Unit(side, side)));

    private sealed record FirstCell(string Name) : IBinnedStatistic
    {
        public double Compute(BinnedSample sample) => sample.Counts[0];
    }
}
