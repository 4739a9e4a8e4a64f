using MathNet.Numerics.Distributions;

namespace GofStream.Stats.Tests.Binned;

/// <summary>Under the null hypothesis p-values are uniform, or conservative only through ties.</summary>
[Trait("Kind", "Simulation")]
public sealed class CalibrationTests
{
    [Theory]
    [InlineData(false, 3000, SampleSize.Poisson)]
    [InlineData(false, 3000, SampleSize.PoissonUnconditional)]
    [InlineData(false, 3000, SampleSize.Fixed)]
    [InlineData(false, 25, SampleSize.Poisson)]
    [InlineData(false, 25, SampleSize.PoissonUnconditional)]
    [InlineData(false, 25, SampleSize.Fixed)]
    [InlineData(true, 3000, SampleSize.Poisson)]
    [InlineData(true, 3000, SampleSize.PoissonUnconditional)]
    [InlineData(true, 3000, SampleSize.Fixed)]
    [InlineData(true, 25, SampleSize.Poisson)]
    [InlineData(true, 25, SampleSize.PoissonUnconditional)]
    [InlineData(true, 25, SampleSize.Fixed)]
    public void Every_method_holds_its_level(bool twoSample, long mean, SampleSize sampleSize)
    {
        var (model, random) = (Maps.Sloped(8, 5), new SeededRandom(mean + (int)sampleSize));
        long Entries(long expected) => sampleSize == SampleSize.Fixed ? expected : Draw.Poisson(random, expected);
        var options =
            new TestOptions { Methods = ["all"], Replicates = 99, SampleSize = sampleSize, ExpectedEntries = twoSample ? null : mean };

        var results = Enumerable.Range(0, 600)
            .Select(seed => Maps.Test(
                model.Sample(random, Entries(mean)), model, twoSample ? Entries(2 * mean) : null, random, options with { Seed = seed }))
            .ToArray();

        Frequencies.AssertCalibrated([.. results.Select(result => result.PValue)]);
        Assert.All(
            results.SelectMany(result => result.Tests).GroupBy(test => test.Method),
            method => Frequencies.AssertCalibrated(
                [.. method.Select(test => test.PValue)], allowsTies: mean < 100 && method.Key is "KS" or "K" or "Scan"));
    }

    [Theory]
    [InlineData("dense", 20_000, null)]
    [InlineData("dense", 20_000, 100_000L)]
    [InlineData("sparse", 30, null)]
    [InlineData("sparse", 30, 60L)]
    [InlineData("steep", 20_000, null)]
    [InlineData("steep", 20_000, 5_000L)]
    public void The_default_test_with_early_stopping_holds_its_level(string map, long entries, long? referenceEntries)
    {
        var (model, random) = (map == "steep" ? Maps.Steep(12, 9) : Maps.Sloped(12, 9), new SeededRandom(entries));

        var results = Enumerable.Range(0, 2000)
            .Select(seed => Maps.Test(model.Sample(random, entries), model, referenceEntries, random, new() { Seed = seed, Threads = 1 }))
            .ToArray();

        Frequencies.AssertCalibrated([.. results.Select(result => result.PValue)]);
        Assert.InRange(results.Average(result => result.Replicates), 100, 350);
    }

    [Theory]
    [InlineData(null)]
    [InlineData(2000L)]
    public void Ten_entries_in_1700_cells_raise_no_alarm_for_being_sparse(long? referenceEntries)
    {
        var (model, random) = (Maps.Sloped(85, 20), new SeededRandom(10));

        Frequencies.AssertCalibrated([.. Enumerable.Range(0, 200).Select(seed =>
            Maps.Test(model.Sample(random, 10), model, referenceEntries, random, new() { Seed = seed, MaxReplicates = 99 }).PValue)]);
    }

    [Fact]
    public void Half_the_rate_fails_the_rate_test_and_leaves_the_shape_calibrated()
    {
        var (model, random) = (Maps.Sloped(6, 6), new SeededRandom(4));

        var results = Enumerable.Range(0, 500)
            .Select(seed =>
                GoodnessOfFit.Test(model.Sample(random, Draw.Poisson(random, 500)), model, new() { ExpectedEntries = 1000, Seed = seed }))
            .ToArray();

        Assert.All(results, result => Assert.True(result.Rate!.PValue < 1e-30));
        Frequencies.AssertCalibrated([.. results.Select(result => result.PValue)]);
        Assert.Null(
            GoodnessOfFit.Test(model.Sample(random, 5), model, new() { ExpectedEntries = 1000, SampleSize = SampleSize.Fixed }).Rate);
    }

    [Theory]
    [InlineData(0, 10_000_000, 0.02, 0.05)]
    [InlineData(1, 10_000_000, 0.02, 0.05)]
    [InlineData(10, 1_000_000, 0.02, 0)]
    [InlineData(0, 300, 0.3, 0)]
    [InlineData(1, 2000, 0.2, 0)]
    public void A_tolerance_holds_the_level_for_data_that_vary_by_it(int referenceWindows, long entries, double spread, double tilt)
    {
        var (model, random) = (Maps.Sloped(8, 7), new SeededRandom(entries + referenceWindows));
        double[] mode = [.. Enumerable.Range(0, 56).Select(cell => tilt * ((cell / 7) - 3.5) / 3.5)];
        Histogram Window()
        {
            var amplitude = Normal.Sample(random, 0, 1);
            return model.Scaled(cell =>
                Gamma.Sample(random, 1 / spread / spread, 1) * Math.Exp(amplitude * mode[cell])).Sample(random, entries);
        }

        Histogram Reference() => Enumerable.Range(0, referenceWindows).Select(_ => Window())
            .Aggregate((sum, next) => new Histogram(model.Grid, [.. sum.Counts.ToArray().Zip(next.Counts.ToArray(), (a, b) => a + b)]));
        double[] PValues(Tolerance? tolerance, int runs) =>
        [
            .. Enumerable.Range(0, runs).Select(seed => new TestOptions { Seed = seed, Tolerance = tolerance, MaxReplicates = 399 })
                .Select(options =>
                    referenceWindows == 0 ? GoodnessOfFit.Test(Window(), model, options) : TwoSample.Test(Window(), Reference(), options))
                .Select(result => result.PValue),
        ];

        Frequencies.AssertCalibrated(PValues(new Tolerance(spread, [mode]), 600));
        Assert.True(PValues(null, 50).Count(pValue => pValue <= 0.05) > 15);
    }

    [Fact]
    public void A_weighted_model_is_tested_with_its_uncertainty()
    {
        var (truth, random) = (Maps.Sloped(6, 6), new SeededRandom(6));
        double PValue(int seed, bool withVariances)
        {
            double[] simulated = [.. truth.Sample(random, 5000).Counts.ToArray().Select(count => count * 0.25)];
            var model = new BinnedModel(truth.Grid, simulated, withVariances ? [.. simulated.Select(weight => weight * 0.25)] : []);
            return GoodnessOfFit.Test(truth.Sample(random, 20_000), model, new() { Seed = seed, MaxReplicates = 399 }).PValue;
        }

        Frequencies.AssertCalibrated([.. Enumerable.Range(0, 500).Select(seed => PValue(seed, withVariances: true))]);
        Assert.True(PValue(0, withVariances: false) < 0.01);
    }

    [Fact]
    public void The_cell_off_the_axes_keeps_the_level()
    {
        var (grid, random) = (Grid.Unit(5), new SeededRandom(8));
        Histogram Sample()
        {
            var counts = Draw.Multinomial(random, 4000, [1, 1, 2, 2, 3, 1]);
            return new(grid, counts.AsSpan(0, 5), outside: counts[5]);
        }

        Frequencies.AssertCalibrated(
            [.. Enumerable.Range(0, 1000).Select(seed => TwoSample.Test(Sample(), Sample(), new() { Seed = seed }).PValue)]);
    }
}
