namespace GofStream.Stats.Distributions;

/// <summary>How improbable a count is.</summary>
internal static class Tails
{
    /// <summary>The smallest p-value reported, so that its logarithm and its inverse stay finite.</summary>
    public const double SmallestPValue = 1e-300;

    /// <summary>Above this variance the tail's sum is long, and the signed root of the deviance is right to 2e-5 sigma.</summary>
    private const double SummedUpTo = 1e8;

    /// <summary>Twice the smaller tail.</summary>
    public static double TwoSided<TLaw>(TLaw law, double count, double extraVariance = 0)
        where TLaw : struct, ICountLaw => PValue(Math.Log(2) + Log(law, count, extraVariance));

    public static double PValue(double logProbability) => Math.Clamp(Math.Exp(logProbability), SmallestPValue, 1);

    /// <summary>
    /// The log-probability of a count at least as far from the mean, on its own side. Exact without extra variance; with it, the
    /// more cautious of two approximations.
    /// </summary>
    public static double Log<TLaw>(TLaw law, double count, double extraVariance = 0)
        where TLaw : struct, ICountLaw
    {
        var exact = Sum(law, count, ownWeight: 1, SummedUpTo);
        return extraVariance > 0 && exact < Math.Log(0.5)
            ? NormalTail.Log(Widen(law, count, NormalTail.Sigmas(exact), extraVariance))
            : exact;
    }

    /// <summary>The normal quantile of the mid-p-value: near standard normal also for small counts, and positive for an excess.</summary>
    public static double Pull<TLaw>(TLaw law, double count, double extraVariance = 0)
        where TLaw : struct, ICountLaw
    {
        var sigmas = Math.Max(0, NormalTail.Sigmas(Sum(law, count, ownWeight: 0.5, summedUpTo: 400)));
        return Math.Sign(count - law.Mean) * Widen(law, count, sigmas, extraVariance);
    }

    private static double Sum<TLaw>(TLaw law, double count, double ownWeight, double summedUpTo)
        where TLaw : struct, ICountLaw
    {
        if (count < law.Min || count > law.Max)
        {
            return double.NegativeInfinity;
        }

        var side = count >= law.Mean ? 1 : -1;
        if (law.Variance > summedUpTo)
        {
            var edge = count - (side * (ownWeight - 0.5));
            return NormalTail.Log(side * Math.Sign(edge - law.Mean) * Math.Sqrt(2 * law.Deviance(edge)));
        }

        var sum = ownWeight;
        var term = 1.0;
        for (var k = count; term > 1e-14 * sum && (side > 0 ? k < law.Max : k > law.Min); k += side)
        {
            term = side > 0 ? term * law.Ratio(k) : term / law.Ratio(k - 1);
            sum += term;
        }

        return Math.Min(0, law.LogProbability(count) + Math.Log(sum));
    }

    /// <summary>
    /// Stretching the counting distribution understates the long upper tail of a Gamma factor; the negative binomial's deviance
    /// overlooks that small counts are discrete. Each errs where the other does not.
    /// </summary>
    public static double Widen<TLaw>(TLaw law, double count, double sigmas, double extraVariance)
        where TLaw : struct, ICountLaw
    {
        if (!(extraVariance > 0 && law.Variance > 0))
        {
            return sigmas;
        }

        var stretched = sigmas * Math.Sqrt(law.Variance / (law.Variance + extraVariance));
        var shape = law.Mean * law.Variance / extraVariance;
        var rescaled = law.Mean * (count + shape) / (law.Mean + shape);
        var deviance = SaddlePoint.Deviance(count, rescaled) + SaddlePoint.Deviance(shape, shape * (count + shape) / (law.Mean + shape));

        // Where counting noise dominates, the exact law already is the better guide.
        return extraVariance < 0.01 * law.Variance
            ? stretched
            : Math.Min(stretched, Math.Sqrt(2 * deviance * law.Mean / law.Variance));
    }
}
