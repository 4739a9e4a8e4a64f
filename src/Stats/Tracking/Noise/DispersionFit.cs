using System.Runtime.CompilerServices;

namespace GofStream.Stats.Tracking;

/// <summary>A count's variance over its mean: a constant for clusters, and a part that grows with the mean for noise in the gain.</summary>
internal readonly record struct Dispersion(double Constant, double Slope)
{
    public static Dispersion Poisson => new(1, 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double At(double expected) => Constant + (Slope * expected);
}

/// <summary>
/// Learns a <see cref="Dispersion"/> for one side from the errors of past predictions, by running weighted least squares.
/// </summary>
internal struct DispersionFit
{
    /// <summary>With fewer entries a squared error says more of their discreteness than of their dispersion.</summary>
    public const double FewestEntries = 5;

    /// <summary>In units of the present variance. Rare large errors are the tail's to learn.</summary>
    private const double LargestSquare = 6;

    /// <summary>The mean of a squared normal variate that is cut at <see cref="LargestSquare"/>.</summary>
    private const double MeanOfCut = 0.974;

    /// <summary>The variance of twice a squared normal variate that is counted on one side only.</summary>
    private const double VarianceOfSample = 5;

    private const double StandardErrors = 2;

    private double weights, means, squaredMeans, excesses, products;

    public double Samples { get; private set; }

    /// <param name="side">The side that is learnt.</param>
    /// <param name="observed">A count.</param>
    /// <param name="bound">The level beyond which it differs on that side.</param>
    /// <param name="referenceNoise">The variance of that level over that of the count.</param>
    /// <param name="trust">What takes a cell's own known noise out of the squared error.</param>
    /// <param name="present">The estimate so far.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Side side, double observed, double bound, double referenceNoise, double trust, Dispersion present)
    {
        // Chosen by a noisy expectation alone, the sample would be rich in those that are too high.
        var factor = 1 / (1 + referenceNoise);
        if (factor * (bound + (referenceNoise * observed)) < FewestEntries)
        {
            return;
        }

        // The median of a Poisson count lies a sixth below its mean.
        var difference = double.MaxNative(Residuals.Sign(side) * (observed + (1.0 / 6) - bound), 0);
        var square = 3 * factor * trust * difference * difference / ((2 * bound) + observed);
        var dispersion = present.At(bound);
        var excess = (2 / MeanOfCut * double.MinNative(square, LargestSquare * dispersion)) - 1;
        var weight = 1 / (dispersion * dispersion);
        Samples++;
        weights += weight;
        means += weight * bound;
        squaredMeans += weight * bound * bound;
        excesses += weight * excess;
        products += weight * bound * excess;
    }

    public void Decay(double kept)
    {
        Samples *= kept;
        weights *= kept;
        means *= kept;
        squaredMeans *= kept;
        excesses *= kept;
        products *= kept;
    }

    /// <summary>Never below Poisson's, and widened by its own uncertainty.</summary>
    /// <param name="independence">The part of the samples that are independent.</param>
    public readonly Dispersion Estimate(double independence)
    {
        if (!(Samples > 1e-3))
        {
            return Dispersion.Poisson;
        }

        // Where all means are alike the two parts cannot be told apart, and this ridge shares the excess between them.
        const double Ridge = 1.01;
        var determinant = (Ridge * Ridge * weights * squaredMeans) - (means * means);
        var constant = ((Ridge * squaredMeans * excesses) - (means * products)) / determinant;
        var slope = ((Ridge * weights * products) - (means * excesses)) / determinant;
        if (slope < 0)
        {
            constant = excesses / weights;
            slope = 0;
        }
        else if (constant < 0)
        {
            constant = 0;
            slope = products / squaredMeans;
        }

        // An excess within its error may be chance, and must cost independent counts little. One beyond it may be larger still.
        var error = StandardErrors * Math.Sqrt(VarianceOfSample / Math.Max(Samples * independence, 1));
        var widening = (1 + error) * Math.Min(Math.Pow(excesses / weights / error, 2), 1);
        return new Dispersion(1 + (widening * Math.Max(constant, 0)), widening * Math.Max(slope, 0));
    }

    public void Keep(StateArchive archive)
    {
        Samples = archive.Keep(Samples);
        weights = archive.Keep(weights);
        means = archive.Keep(means);
        squaredMeans = archive.Keep(squaredMeans);
        excesses = archive.Keep(excesses);
        products = archive.Keep(products);
    }
}
