using System.Numerics.Tensors;
using GofStream.Stats.Models;

namespace GofStream.Stats.Unbinned;

/// <summary>
/// BR: the largest standardised gap between a Gaussian kernel density estimate and its mean under the model, over 100 places
/// drawn from the model, at 2, 1 and ½ times Scott's bandwidth. The means and variances come from a larger sample of the model.
/// </summary>
/// <remarks>Source: Bakshaev and Rudzkis (2015), as in Rolke, <i>Power Studies</i>.</remarks>
internal sealed class BakshaevRudzkis
{
    private const int Places = 100;
    private const int Bandwidths = 3;

    /// <summary>The reference adds a tenth to the variance of each gap.</summary>
    private const int ReferencePerPoint = 10;

    private readonly Points places;
    private readonly double[] widths;
    private readonly (double Mean, double Variance)[] expected;

    public BakshaevRudzkis(FitSetting setting)
    {
        var random = new SeededRandom(setting.Seed);
        places = Points.Draw(setting.Model, Places, random);
        var reference = PointCloud.Of(Points.Draw(setting.Model, Math.Max(ReferencePerPoint * setting.Points, 200), random));
        var widest = 2 * Math.Pow(setting.Points, -1.0 / (setting.Model.Dimensions + 4));
        widths = Array.ConvertAll(reference.Columns, column => widest * Spread(column));
        expected = Moments(reference);
    }

    public void Compute(FitSample sample, Span<double> values)
    {
        // The variance of one point's worth keeps a place that the reference barely reaches from deciding alone.
        var n = sample.Points.Count;
        values[0] = Moments(sample.Cloud).Zip(expected, (seen, model) =>
            Math.Abs(seen.Mean - model.Mean) / Math.Sqrt((model.Variance + (1.0 / n)) / n)).Max();
    }

    /// <summary>Silverman's: the standard deviation, or less where the quartiles show heavy tails. 1 for a constant.</summary>
    private static double Spread(double[] column)
    {
        double[] sorted = [.. column.Take(1_000).Order()];
        var quartiles = sorted[sorted.Length * 3 / 4] - sorted[sorted.Length / 4];
        return Math.Min(PointCloud.Deviation(column), quartiles > 0 ? quartiles / 1.34 : double.PositiveInfinity);
    }

    /// <summary>The mean and variance of the kernel over some points, for each place and bandwidth.</summary>
    private (double Mean, double Variance)[] Moments(PointCloud cloud)
    {
        var scaled = cloud.DividedBy(widths);
        var moments = new (double, double)[Places * Bandwidths];
        var kernel = new double[cloud.Count];
        var place = new double[widths.Length];
        for (var i = 0; i < Places; i++)
        {
            TensorPrimitives.Divide(places[i], widths, place);
            scaled.SquaredDistances(place, kernel);
            TensorPrimitives.Multiply(kernel, -0.5, kernel);
            Exponentials.OfNegative(kernel);
            for (var bandwidth = 0; bandwidth < Bandwidths; bandwidth++)
            {
                // Halving the bandwidth raises the kernel to the fourth power, by way of the square that the variance needs.
                var mean = TensorPrimitives.Sum<double>(kernel) / kernel.Length;
                TensorPrimitives.Multiply(kernel, kernel, kernel);
                moments[(i * Bandwidths) + bandwidth] =
                    (mean, (TensorPrimitives.Sum<double>(kernel) / kernel.Length) - (mean * mean));
                TensorPrimitives.Multiply(kernel, kernel, kernel);
            }
        }

        return moments;
    }
}
