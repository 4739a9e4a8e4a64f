using GofStream.Contracts;
using GofStream.Stats;

namespace GofStream.Monitor.Watches;

/// <summary>What some cells hold in one window, beside what the reference expects of them going by the sound cells.</summary>
/// <param name="Observed">Their entries.</param>
/// <param name="Expected">Those expected.</param>
/// <param name="RelativeVariance">The variance of their ratio beyond the counting noise of the cells themselves.</param>
internal readonly record struct RegionMeasure(long Observed, double Expected, double RelativeVariance)
{
    /// <summary>Half an entry stands in for none, so that an entry where none is expected has a ratio.</summary>
    public double Ratio => Observed == 0 && Expected == 0 ? 1 : Observed / (Expected > 0 ? Expected : 0.5);

    /// <summary>The standard deviations from a multiple of the expectation, on Anscombe's square-root scale.</summary>
    public double DeviationFrom(double ratio)
    {
        var mean = ratio * Expected;
        return 2 * (Math.Sqrt(Observed + 0.375) - Math.Sqrt(mean + 0.375)) / Math.Sqrt(1 + (mean * RelativeVariance));
    }

    public RegionVerdict ToVerdict(CellBlock block, double pValue) =>
        new([block.X0, block.X1], [block.Y0, block.Y1], Observed, Expected, pValue);
}

/// <summary>Ratios of observed to expected entries.</summary>
internal static class RegionMath
{
    /// <summary>How many times larger one ratio is than another, whichever that is.</summary>
    public static double Factor(double one, double other) => one == other ? 1 : Math.Max(one, other) / Math.Min(one, other);

    public static double Factor(this Region region) => Factor(region.Observed, region.Expected);

    public static double Effect(this Region region) => Math.Abs((region.Observed / region.Expected) - 1);
}
