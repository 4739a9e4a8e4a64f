using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace GofStream.Stats.Tests.Binned;

/// <summary>Pulls and effect size, which describe a difference where the p-value only detects it.</summary>
public sealed class DescriptionTests
{
    [Fact]
    public void A_pull_is_the_normal_quantile_of_the_mid_p_value()
    {
        var pulls = Pulls.Of(Histogram.FromCounts([1, 0, 99]), new BinnedModel(Grid.Unit(3), [0.0001, 0.03, 0.9699]));

        Assert.Equal(-Normal.InvCDF(0, 1, 1 - Binomial.CDF(0.0001, 100, 1) + (Binomial.PMF(0.0001, 100, 1) / 2)), pulls.Values[0], 1e-6);
        Assert.Equal(Normal.InvCDF(0, 1, Binomial.PMF(0.03, 100, 0) / 2), pulls.Values[1], 1e-6);
        Assert.Equal(3, pulls.Expected[1], 1e-12);
    }

    [Theory]
    [InlineData(20_000, null)]
    [InlineData(20_000, 10_000L)]
    [InlineData(100_000_000, 300_000_000L)]
    public void Pulls_of_good_data_are_standard(long entries, long? referenceEntries)
    {
        var (model, random) = (Maps.Sloped(50, 50), new SeededRandom(5));
        var data = model.Sample(random, entries);

        var pulls = (referenceEntries is { } size ? Pulls.Of(data, model.Sample(random, size)) : Pulls.Of(data, model)).Values.ToArray();

        Assert.Equal(0, pulls.Mean(), 0.05);
        Assert.Equal(1, pulls.StandardDeviation(), 0.06);
    }

    [Fact]
    public void Pulls_shrink_by_the_tolerance_and_vanish_under_a_mask()
    {
        var model = BinnedModel.Uniform(Grid.Unit(1000));
        var data = Histogram.FromCounts([.. Enumerable.Range(0, 1000).Select(cell => cell < 2 ? 940_000L : 1_000_000)]);

        var pulls = Pulls.Of(data, model, new() { Tolerance = new Tolerance(0.02), Mask = [new(1, 1)] });

        Assert.Equal(-3, pulls.Values[0], 0.1);
        Assert.Equal((0, 0), (pulls.Values[1], pulls.Expected[1]));
    }

    /// <summary>A tenth of a flat map emptied is at a total variation distance of 0.1.</summary>
    [Theory]
    [InlineData(null)]
    [InlineData(3L)]
    public void The_effect_size_is_the_distance_without_the_noise(long? referenceFactor)
    {
        var (model, random) = (BinnedModel.Uniform(Grid.Unit(40, 40)), new SeededRandom(7));
        double EffectSize(BinnedModel source, long entries) =>
            Maps.Test(source.Sample(random, entries), model, referenceFactor * entries, random, new() { Replicates = 1 }).EffectSize!.Value;

        // Noise alone gives a distance near 0.2 here.
        Assert.InRange(Enumerable.Range(0, 10).Average(_ => EffectSize(model, 6000)), 0, 0.004);
        Assert.Equal(0.1, EffectSize(model.Scaled(new CellBlock(0, 3, 0, 39), 0), 1_000_000_000), 0.001);
    }
}
