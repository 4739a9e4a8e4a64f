namespace GofStream.Stats.Tests.Binned;

/// <summary>Users' own statistics and families of models.</summary>
public sealed class ExtensionTests
{
    [Theory]
    [InlineData(null, "P")]
    [InlineData(700L, "Chisquare")]
    public void An_own_statistic_gets_the_p_value_of_the_same_built_in_one(long? referenceEntries, string builtIn)
    {
        var (model, random) = (Maps.Sloped(4, 5), new SeededRandom(1));
        var options = new TestOptions { Methods = [builtIn], Statistics = [new OwnPearson()], Replicates = 999 };

        var result = Maps.Test(model.Sample(random, 300), model, referenceEntries, random, options);

        Assert.Equal([builtIn, "Own"], result.Tests.Select(test => test.Method));
        Assert.Equal(result.Tests[0].Statistic, result.Tests[1].Statistic, 1e-9);
        Assert.Equal((result.PValue, result.PValue), (result.Tests[0].PValue, result.Tests[1].PValue));
    }

    [Fact]
    public void Refitting_every_replicate_keeps_p_values_uniform()
    {
        var (truth, random) = (Maps.Of(3, 3, (x, y) => (1 + x) * (2 - y)), new SeededRandom(2));

        var results = Enumerable.Range(0, 300)
            .Select(seed => GoodnessOfFit.Test(truth.Sample(random, 400), new Independence(), new() { Replicates = 99, Seed = seed }))
            .ToArray();

        Frequencies.AssertCalibrated([.. results.Select(result => result.PValue)]);
        Assert.Equal(7.0 / 27, results.Average(result => result.Fitted["firstRow"]), 0.005);
    }

    private sealed class OwnPearson : IBinnedStatistic
    {
        public string Name => "Own";

        public double Compute(BinnedSample sample)
        {
            var sum = 0.0;
            for (var cell = 0; cell < sample.Counts.Length; cell++)
            {
                var square = Math.Pow(sample.Counts[cell] - sample.Expected[cell], 2);
                sum += square / sample.Expected[cell];
                sum += sample.Reference.IsEmpty ? 0 : square / (sample.Counts[cell] + sample.Reference[cell] - sample.Expected[cell]);
            }

            return sum;
        }
    }

    private sealed class Independence : IBinnedFamily
    {
        public BinnedFit Fit(Histogram data, IReadOnlyList<CellBlock> mask)
        {
            double Row(int ix) => data[ix, 0] + data[ix, 1] + data[ix, 2];
            double Column(int iy) => data[0, iy] + data[1, iy] + data[2, iy];
            return new(
                new BinnedModel(data.Grid, [.. Enumerable.Range(0, 9).Select(cell => Row(cell / 3) * Column(cell % 3))]),
                new Dictionary<string, double> { ["firstRow"] = Row(0) / data.Total });
        }
    }
}
