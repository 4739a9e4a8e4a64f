using MathNet.Numerics.Distributions;

namespace GofStream.Studies;

/// <summary>A fraction found by simulation.</summary>
/// <param name="Value">The fraction.</param>
/// <param name="Error">Its standard error.</param>
public readonly record struct Estimate(double Value, double Error)
{
    /// <summary>
    /// The binomial error. Where the runs share one simulated null distribution, its critical value adds an error of its own,
    /// which is carried over to the power as for a shifted normal statistic.
    /// </summary>
    internal static Estimate OfShare(int count, int runs, int? sharedNullSize)
    {
        var share = (double)count / runs;
        return new Estimate(share, Math.Sqrt((share * (1 - share) / runs) + SharedVariance(share, sharedNullSize)));
    }

    /// <summary>
    /// The difference of two shares of the same runs, to whose error only the runs on which they disagree add. The errors of
    /// two shared critical values are taken as independent, which overstates them.
    /// </summary>
    internal static Estimate OfDifference(int first, int second, int disagreements, int runs, int? sharedNullSize)
    {
        var difference = (double)(first - second) / runs;
        var paired = (((double)disagreements / runs) - (difference * difference)) / runs;
        var shared = SharedVariance((double)first / runs, sharedNullSize) + SharedVariance((double)second / runs, sharedNullSize);
        return new Estimate(difference, Math.Sqrt(paired + shared));
    }

    internal static Estimate Mean(IReadOnlyCollection<Estimate> independent) => new(
        independent.Average(estimate => estimate.Value),
        Math.Sqrt(independent.Sum(estimate => estimate.Error * estimate.Error)) / independent.Count);

    private static double SharedVariance(double share, int? sharedNullSize)
    {
        static double Slope(double share) => share is > 0 and < 1 ? Normal.PDF(0, 1, Normal.InvCDF(0, 1, share)) : 0;

        const double Level = PowerStudy.Level;
        return Math.Pow(Slope(share) / Slope(Level), 2) * Level * (1 - Level) / sharedNullSize ?? 0;
    }
}
