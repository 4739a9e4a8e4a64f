using MathNet.Numerics.Distributions;

namespace GofStream.Stats.Tests;

/// <summary>Compares what a seeded simulation counted with what theory says.</summary>
internal static class Frequencies
{
    /// <summary>Small, since hundreds of these checks run together.</summary>
    private const double Level = 1e-4;

    /// <summary>Pearson's test, with neighbouring outcomes joined until 10 are expected.</summary>
    public static void AssertFollow(IEnumerable<(double Observed, double Expected)> outcomes)
    {
        var bins = new List<(double Observed, double Expected)> { default };
        foreach (var (observed, expected) in outcomes)
        {
            Assert.True(expected > 0 || observed == 0, "An impossible outcome was drawn.");
            if (bins[^1].Expected >= 10 && expected > 0)
            {
                bins.Add(default);
            }

            bins[^1] = (bins[^1].Observed + observed, bins[^1].Expected + expected);
        }

        if (bins[^1].Expected < 10)
        {
            bins[^2] = (bins[^2].Observed + bins[^1].Observed, bins[^2].Expected + bins[^1].Expected);
            bins.RemoveAt(bins.Count - 1);
        }

        Assert.Equal(bins.Sum(bin => bin.Expected), bins.Sum(bin => bin.Observed), 0.5);
        var statistic = bins.Sum(bin => Math.Pow(bin.Observed - bin.Expected, 2) / bin.Expected);
        Assert.True(1 - ChiSquared.CDF(bins.Count - 1, statistic) > Level, $"χ² = {statistic:0.0} on {bins.Count - 1} degrees of freedom");
    }

    /// <summary>Draws against a probability function that is negligible outside a range.</summary>
    public static void AssertFollow(IReadOnlyCollection<double> draws, long first, long last, Func<long, double> probability)
    {
        var seen = draws.CountBy(draw => draw).ToDictionary();
        AssertFollow(Enumerable.Range(0, (int)(last - first + 1))
            .Select(i => ((double)seen.GetValueOrDefault(first + i), draws.Count * probability(first + i))));
    }

    /// <summary>Values against the standard normal distribution, in 50 bins of equal probability.</summary>
    public static void AssertStandardNormal(IReadOnlyCollection<double> values) =>
        AssertFollow([.. values.Select(value => Math.Min(49, Math.Floor(50 * Normal.CDF(0, 1, value))))], 0, 49, _ => 0.02);

    /// <summary>No more p-values at or below each level than chance allows; where ties are few, no fewer either.</summary>
    public static void AssertCalibrated(IReadOnlyCollection<double> pValues, bool allowsTies = false)
    {
        foreach (var level in new[] { 0.01, 0.05, 0.2, 0.5 })
        {
            var rejected = pValues.Count(pValue => pValue <= level);
            var message = $"{rejected} of {pValues.Count} p-values are at most {level}";
            Assert.True(1 - Binomial.CDF(level, pValues.Count, rejected - 1) > Level, message);
            Assert.True(allowsTies || Binomial.CDF(level, pValues.Count, rejected) > Level, message);
        }
    }
}
