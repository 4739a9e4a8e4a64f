using GofStream.Stats.Distributions;

namespace GofStream.Stats.Binned;

/// <summary>
/// The totals that the null hypothesis holds fixed, and from them the law of the count in any set of cells: binomial against a
/// model, and hypergeometric against a reference. A set is given by its share of the model, or of the pooled entries.
/// </summary>
/// <param name="Entries">The data's total, n.</param>
/// <param name="Pooled">Both samples' total, N; infinite against a model.</param>
internal readonly record struct Margins(double Entries, double Pooled)
{
    public bool IsTwoSample => double.IsFinite(Pooled);

    /// <summary>N/m, which turns the data's departure from the pooled shares into that from the reference's. 1 against a model.</summary>
    public double Gain => IsTwoSample ? Pooled / (Pooled - Entries) : 1;

    public double Variance(double share) => Entries * share * (1 - share) / Gain;

    /// <summary>The log-likelihood ratio of "this set has a share of its own" to the null hypothesis.</summary>
    public double LogRatio(double count, double share) =>
        IsTwoSample ? Hypergeometric(share).Deviance(count) : new BinomialLaw(Entries, share).Deviance(count);

    public double LogTail(double count, double share, double extraVariance) => IsTwoSample
        ? Tails.Log(Hypergeometric(share), count, extraVariance)
        : Tails.Log(new BinomialLaw(Entries, share), count, extraVariance);

    public double Pull(double count, double share, double extraVariance) => IsTwoSample
        ? Tails.Pull(Hypergeometric(share), count, extraVariance)
        : Tails.Pull(new BinomialLaw(Entries, share), count, extraVariance);

    /// <summary>A pull against counting noise, as it is with some variance beyond that.</summary>
    public double Widen(double pull, double count, double share, double extraVariance)
    {
        var gap = count - (Entries * share);
        var sign = gap == 0 ? 0 : Math.CopySign(1, gap);
        var sigmas = double.MaxNative(sign * pull, 0);
        if (extraVariance == 0)
        {
            return sign * sigmas;
        }

        return sign * (IsTwoSample
            ? Tails.Widen(Hypergeometric(share), count, sigmas, extraVariance)
            : Tails.Widen(new BinomialLaw(Entries, share), count, sigmas, extraVariance));
    }

    /// <summary>The mean of |count − its mean|, by de Moivre's closed form and its hypergeometric twin.</summary>
    public double MeanDeviation(double share)
    {
        var variance = Variance(share);
        if (variance is <= 0 or > 1000)
        {
            return Math.Sqrt(2 * Math.Max(variance, 0) / Math.PI);
        }

        if (!IsTwoSample)
        {
            var above = Math.Min(Math.Floor(Entries * share) + 1, Entries);
            return 2 * above * (1 - share) * Math.Exp(new BinomialLaw(Entries, share).LogProbability(above));
        }

        var law = Hypergeometric(share);
        var next = Math.Min(Math.Floor(law.Mean) + 1, law.Max);
        return 2 * next * (Pooled - law.Marked - Entries + next) / Pooled * Math.Exp(law.LogProbability(next));
    }

    private HypergeometricLaw Hypergeometric(double share) => new(Pooled, Math.Round(share * Pooled), Entries);
}
