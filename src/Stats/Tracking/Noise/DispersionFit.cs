using System.Runtime.CompilerServices;
using GofStream.Stats.Kernels;

namespace GofStream.Stats.Tracking;

/// <summary>A count's variance over its mean: a constant for clusters, and a part that grows with the mean for noise in the gain.</summary>
internal readonly record struct Dispersion(double Constant, double Slope)
{
    public static Dispersion Poisson => new(1, 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double At(double expected) => Constant + (Slope * expected);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes At(Lanes expected) => Lane.Of(Constant) + (expected * Slope);
}

/// <summary>
/// Learns a <see cref="Dispersion"/> for one side from the errors of past predictions, by running weighted least squares.
/// </summary>
internal struct DispersionFit
{
    /// <summary>With fewer entries a squared error says more of their discreteness than of their dispersion.</summary>
    public const double FewestEntries = 5;

    /// <summary>The variance of twice a squared normal variate that is counted on one side only.</summary>
    private const double VarianceOfSample = 5;

    private const double StandardErrors = 2;

    private double weights, means, squaredMeans, excesses, products;

    public double Samples { get; private set; }

    public void Add(DispersionSamples samples)
    {
        Samples += samples.Count;
        weights += samples.Weights;
        means += samples.Means;
        squaredMeans += samples.SquaredMeans;
        excesses += samples.Excesses;
        products += samples.Products;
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
