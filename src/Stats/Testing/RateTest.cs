using GofStream.Stats.Distributions;

namespace GofStream.Stats;

/// <summary>Tests a number of entries. The p-value is twice the smaller tail, and exact where there is no tolerance.</summary>
public static class RateTest
{
    /// <summary>Against a known mean.</summary>
    /// <param name="observed">The entries seen.</param>
    /// <param name="expected">Rate × exposure.</param>
    /// <param name="tolerance">The relative spread of the rate between good windows.</param>
    public static RateResult Poisson(long observed, double expected, double tolerance = 0)
    {
        Check(observed, tolerance);
        if (!(expected >= 0 && double.IsFinite(expected)))
        {
            throw new RefusalException($"the expected entries ({expected}) must be a finite number, 0 or more");
        }

        return new RateResult(observed, expected, Tails.TwoSided(new PoissonLaw(expected), observed, Math.Pow(expected * tolerance, 2)));
    }

    /// <summary>Against the rate of a finite reference: given both totals' sum, the data's is binomial.</summary>
    /// <param name="observed">The entries seen.</param>
    /// <param name="exposure">The exposure in which they were seen.</param>
    /// <param name="referenceEntries">The reference's entries.</param>
    /// <param name="referenceExposure">The reference's exposure.</param>
    /// <param name="tolerance">The relative spread of the rate between good windows.</param>
    public static RateResult Binomial(long observed, double exposure, long referenceEntries, double referenceExposure, double tolerance = 0)
    {
        Check(observed, tolerance);
        ArgumentOutOfRangeException.ThrowIfNegative(referenceEntries);
        if (!(exposure >= 0 && referenceExposure > 0 && double.IsFinite(exposure + referenceExposure)))
        {
            throw new RefusalException($"the exposures ({exposure} and the reference's {referenceExposure}) must be finite and positive");
        }

        // A reference of k times the exposure is taken as k windows, each with a rate of its own.
        var law = new BinomialLaw((double)observed + referenceEntries, exposure / (exposure + referenceExposure));
        var extraVariance = Math.Pow(law.Variance * tolerance, 2) * (1 + Math.Min(1, exposure / referenceExposure));
        return new RateResult(observed, referenceEntries * exposure / referenceExposure, Tails.TwoSided(law, observed, extraVariance));
    }

    /// <summary>The test that options ask for, if any.</summary>
    internal static RateResult? Of(long observed, TestOptions options) =>
        options is { SampleSize: not SampleSize.Fixed, ExpectedEntries: { } expected }
            ? Poisson(observed, expected, options.RateTolerance)
            : null;

    private static void Check(long observed, double tolerance)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(observed);
        if (!(tolerance is >= 0 and <= 1))
        {
            throw new RefusalException($"a rate tolerance ({tolerance}) must be a fraction from 0 to 1, such as 0.05 for 5%");
        }
    }
}
