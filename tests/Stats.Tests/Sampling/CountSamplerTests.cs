using GofStream.Stats.Kernels;
using GofStream.Stats.Sampling;
using MathNet.Numerics.Distributions;

namespace GofStream.Stats.Tests.Sampling;

/// <summary>Every sampler of one count against MathNet's probabilities, or against the normal limit where those are out of reach.</summary>
public sealed class CountSamplerTests
{
    private const int Draws = 160_000;

    [Theory]
    [InlineData(0.03)]
    [InlineData(3.7)]
    [InlineData(9.99)]
    [InlineData(10)]
    [InlineData(47.3)]
    [InlineData(12_345.6)]
    public void Poisson_counts_are_exact(double mean)
    {
        var random = new SeededRandom(1);
        void Check(double[] draws) => AssertNear(draws, mean, count => Poisson.PMF(mean, (int)count));

        Check([.. Enumerable.Range(0, Draws).Select(_ => (double)Draw.Poisson(random, mean))]);
        Check(FromTables(IndependentCounts.Poisson, mean));
    }

    [Theory]
    [InlineData(1, 0.3)]
    [InlineData(19, 0.5)]
    [InlineData(20, 0.5)]
    [InlineData(60, 0.8)]
    [InlineData(1000, 0.004)]
    [InlineData(1000, 0.012)]
    [InlineData(1000, 0.0239)]
    [InlineData(777, 0.3)]
    [InlineData(2_000_003, 0.95)]
    public void Binomial_counts_are_exact(int trials, double probability)
    {
        var random = new SeededRandom(2);
        var lanes = new LaneRandom(random);
        void Check(double[] draws) => AssertNear(
            draws, trials * probability, count => count > trials ? 0 : Math.Exp(Binomial.PMFLn(probability, trials, (int)count)));

        Check([.. Enumerable.Range(0, Draws).Select(_ => (double)Draw.Binomial(random, trials, probability))]);
        Check(FromTables(amounts => IndependentCounts.Binomial([.. amounts.Select(Math.Ceiling)], probability), trials));

        if (new BinomialInversion(Lane.Of(probability)) is var inversion && inversion.Suits(Lane.Of(trials)))
        {
            Check([.. Enumerable.Range(0, Draws / 4).Select(_ => inversion.Next(ref lanes, Lane.Of(trials))[1])]);
        }

        // The other lanes take the other branch of the sampler, or none.
        var mixed = System.Runtime.Intrinsics.Vector512.Create(trials, 0.0, 3, trials, 100_000, trials, 45, trials);
        Check([.. Enumerable.Range(0, Draws / 4).Select(_ => LaneBinomial.Next(ref lanes, mixed, Lane.Of(probability)))
            .SelectMany(counts => new[] { counts[0], counts[3], counts[5], counts[7] })]);
    }

    [Theory]
    [InlineData(100, 0.5)]
    [InlineData(160, 0.8)]
    [InlineData(25_030, 0.001)]
    public void The_normal_limit_is_right_to_a_thousandth_from_where_it_holds(int trials, double probability)
    {
        const int Quantiles = 50_000;
        var counts = Enumerable.Range(0, Quantiles)
            .Select(step => Lane.Of(Normal.InvCDF(0, 1, (step + 0.5) / Quantiles)))
            .Select(normal => NormalLimit.Binomial(normal, Lane.Of(trials), Lane.Of(probability)))
            .CountBy(lanes => lanes[0]);

        var below = 0.0;
        foreach (var (count, times) in counts)
        {
            below += (double)times / Quantiles;
            Assert.Equal(Binomial.CDF(probability, trials, count), below, 0.001);
        }

        Assert.True(NormalLimit.Holds(Lane.Of(trials), Lane.Of(probability)));
        Assert.False(NormalLimit.Holds(Lane.Of(0.95 * trials), Lane.Of(probability)));
    }

    [Theory]
    [InlineData(5_000_000_000)]
    [InlineData(1L << 53)]
    public void Counts_beyond_32_bits_have_the_right_distribution(long size)
    {
        var random = new SeededRandom(3);
        var lanes = new LaneRandom(random);
        void Check(Func<double> draw, double mean, double variance) =>
            Frequencies.AssertStandardNormal([.. Enumerable.Range(0, 40_000).Select(_ => (draw() - mean) / Math.Sqrt(variance))]);

        Check(() => Draw.Poisson(random, size / 2.0), size / 2.0, size / 2.0);
        Check(() => Draw.Binomial(random, size, 0.3), size * 0.3, size * 0.21);
        Check(() => LaneBinomial.Next(ref lanes, Lane.Of(size), Lane.Of(0.3))[2], size * 0.3, size * 0.21);
        AssertNear([.. Enumerable.Range(0, 40_000).Select(_ => (double)Draw.Binomial(random, size, 2.5 / size))], 2.5, k =>
            Poisson.PMF(2.5, (int)k));
        AssertNear(
            [.. Enumerable.Range(0, 40_000).Select(_ => LaneBinomial.Next(ref lanes, Lane.Of(size), Lane.Of(2.5 / size))[1])], 2.5, k =>
                Poisson.PMF(2.5, (int)k));
    }

    [Theory]
    [InlineData(0.0004)]
    [InlineData(0.5)]
    [InlineData(2.5)]
    public void Factors_of_a_tolerance_are_gamma_variates_of_mean_one(double variance)
    {
        var lanes = new LaneRandom(new SeededRandom(4));
        using var factors = new LaneBuffer(5000);

        new Perturbation([.. Enumerable.Repeat(variance, 5000)], []).Draw(factors.Span, ref lanes);

        Frequencies.AssertStandardNormal(
            [.. Lane.Flat(factors.Span).ToArray().Select(factor => Normal.InvCDF(0, 1, Gamma.CDF(1 / variance, 1 / variance, factor)))]);
    }

    [Fact]
    public void The_vector_logarithm_is_right_to_13_digits()
    {
        var random = new SeededRandom(5);
        double[] values =
            [1, 1 + 1e-12, 1 - 1e-12, Math.Sqrt(2), 1e-300, 1e300, .. Enumerable.Range(0, 1000).Select(_ => 4 * random.NextDouble())];

        Assert.All(values, value => Assert.Equal(Math.Log(value), Lane.Log(Lane.Of(value))[0], 1e-13 * Math.Abs(Math.Log(value))));
    }

    [Fact]
    public void The_vector_exponential_is_right_to_15_digits()
    {
        var random = new SeededRandom(5);
        double[] values =
            [0, 1e-20, -700, 700, Math.Log(2) / 2, .. Enumerable.Range(0, 1000).Select(_ => (100 * random.NextDouble()) - 50)];

        Assert.All(values, value => Assert.Equal(Math.Exp(value), Lane.Exp(Lane.Of(value))[0], 1e-15 * Math.Exp(value)));
    }

    /// <summary>So many cells share finer tables, and lie in several tiles.</summary>
    [Fact]
    public void Poisson_counts_of_a_large_map_are_exact()
    {
        const int Cells = 70_000;
        var random = new SeededRandom(7);
        var lanes = new LaneRandom(random);
        double[] means = [.. Enumerable.Range(0, Cells).Select(_ => 0.5 + (random.NextDouble() / 2))];
        using var counts = new LaneBuffer(Cells);

        IndependentCounts.Poisson([.. means]).Draw(counts.Span, ref lanes, ref random.Generator);

        var draws = Lane.Flat(counts.Span).ToArray();
        Frequencies.AssertFollow(draws, 0, 15, count => means.Average(mean => Poisson.PMF(mean, (int)count)));
        Assert.Equal(Lane.Count * means.Sum(), draws.Sum(), 4 * Math.Sqrt(draws.Sum()));
    }

    /// <summary>Among many cells of slightly smaller amounts, so that the first is put together from several tables.</summary>
    private static double[] FromTables(Func<double[], IndependentCounts> create, double amount)
    {
        const int Cells = 300, Watched = 100;
        var sampler = create([.. Enumerable.Range(0, Cells).Select(cell => cell < Watched ? amount : amount * cell / Cells)]);
        var random = new SeededRandom(6);
        var lanes = new LaneRandom(random);
        using var counts = new LaneBuffer(Cells);
        return
        [
            .. Enumerable.Range(0, Draws / Watched / Lane.Count).SelectMany(_ =>
            {
                sampler.Draw(counts.Span, ref lanes, ref random.Generator);
                return Lane.Flat(counts.Span[..Watched]).ToArray();
            }),
        ];
    }

    private static void AssertNear(double[] draws, double mean, Func<long, double> probability)
    {
        var reach = (7 * Math.Sqrt(mean)) + 10;
        Frequencies.AssertFollow(draws, (long)Math.Max(0, mean - reach), (long)(mean + reach), probability);
    }
}
