using GofStream.Stats.Distributions;
using MathNet.Numerics.Distributions;

namespace GofStream.Stats.Tests.Distributions;

public sealed class RateTestTests
{
    [Theory]
    [InlineData(0, 4.2)]
    [InlineData(3, 0.1)]
    [InlineData(10, 10)]
    [InlineData(1100, 1200)]
    [InlineData(1300, 1200)]
    public void The_poisson_p_value_is_twice_the_smaller_tail(int observed, double mean)
    {
        var below = Enumerable.Range(0, observed).Sum(count => Poisson.PMF(mean, count));
        var expected = Math.Min(1, 2 * Math.Min(1 - below, below + Poisson.PMF(mean, observed)));

        Assert.Equal(expected, RateTest.Poisson(observed, mean).PValue, 1e-8 * expected);
    }

    [Fact]
    public void A_finite_reference_gives_the_binomial_test()
    {
        var result = RateTest.Binomial(observed: 30, exposure: 1, referenceEntries: 60, referenceExposure: 4);

        Assert.Equal(15, result.Expected);
        Assert.Equal(2 * (1 - Binomial.CDF(0.2, 90, 29)), result.PValue, 1e-10);
    }

    [Theory]
    [InlineData(0.99e8)]
    [InlineData(1.01e8)]
    [InlineData(4e15)]
    public void Large_totals_meet_the_normal_limit(double mean) =>
        Assert.Equal(2 * Normal.CDF(0, 1, -3), RateTest.Poisson((long)(mean + (3 * Math.Sqrt(mean))), mean).PValue, 5e-6);

    [Fact]
    public void A_p_value_is_never_zero()
    {
        Assert.Equal(1e-300, RateTest.Poisson(0, 1e9).PValue);
        Assert.Equal(1e-300, RateTest.Poisson(1, 0).PValue);
        Assert.Equal(1, RateTest.Poisson(0, 0).PValue);
    }

    [Theory]
    [InlineData(1e6, 0.05)]
    [InlineData(200, 0.1)]
    [InlineData(5, 0.3)]
    public void A_tolerance_holds_the_level_for_rates_that_vary_by_it(double mean, double tolerance)
    {
        var random = new SeededRandom(1);
        long Total() => Draw.Poisson(random, mean * Gamma.Sample(random, 1 / tolerance / tolerance, 1 / tolerance / tolerance));

        Frequencies.AssertCalibrated(
            [.. Enumerable.Range(0, 5000).Select(_ => RateTest.Poisson(Total(), mean, tolerance).PValue)], mean < 1000);
        Frequencies.AssertCalibrated(
            [.. Enumerable.Range(0, 5000).Select(_ => RateTest.Binomial(Total(), 1, Total(), 1, tolerance).PValue)], mean < 1000);
    }

    [Theory]
    [InlineData(-2)]
    [InlineData(5)]
    [InlineData(29.9)]
    [InlineData(30.1)]
    [InlineData(2000)]
    public void Sigmas_invert_the_normal_tail_also_where_it_underflows(double sigmas) =>
        Assert.Equal(sigmas, NormalTail.Sigmas(NormalTail.Log(sigmas)), 1e-4);
}
