using GofStream.Contracts;
using GofStream.Stats;

namespace GofStream.Monitor.Watches;

/// <summary>What some cells hold in one window, beside what the reference expects of them going by the sound cells.</summary>
/// <param name="Observed">Their entries.</param>
/// <param name="Expected">Those expected.</param>
/// <param name="RelativeVariance">The variance of their ratio beyond the counting noise of the cells themselves.</param>
internal readonly record struct RegionMeasure(long Observed, double Expected, double RelativeVariance)
{
    /// <summary>The cells of an efficiency, a profile or a weighted histogram, whose ratio is not one of entries.</summary>
    private Region? Measured { get; init; }

    /// <summary>Half an entry stands in for none, so that an entry where none is expected has a ratio.</summary>
    public double Ratio => Measured?.Ratio() ?? (Observed == 0 && Expected == 0 ? 1 : Observed / (Expected > 0 ? Expected : 0.5));

    /// <summary>A region with a value, and the standard error of its relative change.</summary>
    public static RegionMeasure Of(Region region, double error) =>
        new(region.Observed, region.Expected, error * error) { Measured = region };

    /// <summary>The standard deviations from a multiple of the expectation, on Anscombe's square-root scale.</summary>
    public double DeviationFrom(double ratio)
    {
        if (Measured?.Value is { } value)
        {
            return (value.Change - RegionMath.ChangeOf(ratio)) / Math.Sqrt(Math.Max(RelativeVariance, double.Epsilon));
        }

        var mean = ratio * Expected;
        return 2 * (Math.Sqrt(Observed + 0.375) - Math.Sqrt(mean + 0.375)) / Math.Sqrt(1 + (mean * RelativeVariance));
    }

    public RegionVerdict ToVerdict(CellBlock block, double pValue) =>
        Verdicts.From(new Region(block, Observed, Expected, pValue) { Value = Measured?.Value });
}

/// <summary>Ratios of observed to expected entries.</summary>
internal static class RegionMath
{
    /// <summary>How many times larger one ratio is than another, whichever that is.</summary>
    public static double Factor(double one, double other) => one == other ? 1 : Math.Max(one, other) / Math.Min(one, other);

    public static double Factor(this Region region) =>
        region.Value is null ? Factor(region.Observed, region.Expected) : Factor(region.Ratio(), 1);

    public static double Effect(this Region region) => Math.Abs(region.Value?.Change ?? ((region.Observed / region.Expected) - 1));

    /// <summary>A mean can fall by more than all of itself, so below a half the ratio bends to stay above 0.</summary>
    public static double Ratio(this Region region) => region.Value?.Change switch
    {
        null => region.Observed / region.Expected,
        < -0.5 and var fall => -0.25 / fall,
        { } change => 1 + change,
    };

    /// <summary>The change of a value that has a ratio.</summary>
    public static double ChangeOf(double ratio) => ratio < 0.5 ? -0.25 / ratio : ratio - 1;
}
