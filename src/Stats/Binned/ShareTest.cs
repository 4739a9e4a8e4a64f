using GofStream.Stats.Distributions;

namespace GofStream.Stats.Binned;

/// <summary>The exact test of one share: binomial against a model, and Fisher's against a sample.</summary>
/// <param name="IsTwoSample">Whether the other side is a sample, with noise of its own.</param>
/// <param name="RelativeVariance">What a tolerance adds to the variance of the share, over its square.</param>
internal readonly record struct ShareTest(bool IsTwoSample, double RelativeVariance)
{
    /// <summary>The two-sided p-value of a count among some entries, where the other side has so many of so many.</summary>
    public double PValue(double count, double entries, double other, double otherEntries)
    {
        var margins = new Margins(entries, IsTwoSample ? entries + otherEntries : double.PositiveInfinity);
        var share = IsTwoSample ? (count + other) / margins.Pooled : other / otherEntries;
        var relativeVariance = RelativeVariance * (IsTwoSample ? 1 + Math.Min(1, entries / otherEntries) : 1);
        var extraVariance = Math.Pow(margins.Variance(share), 2) * relativeVariance;
        return Tails.PValue(Math.Log(2) + margins.LogTail(count, share, extraVariance));
    }
}
