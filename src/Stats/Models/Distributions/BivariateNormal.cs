using System.Numerics.Tensors;
using MathNet.Numerics.Integration;

namespace GofStream.Stats.Models;

/// <summary>
/// The standard bivariate normal distribution function, by Sheppard's integral over the angle θ from 0 to asin ρ:
/// Φ(h)Φ(k) + 1/2π ∫ exp(−(h² + k² − 2hk sin θ) / 2cos²θ) dθ.
/// </summary>
internal sealed class BivariateNormal
{
    /// <summary>Beyond this many standard deviations nothing is left, and squares stay finite.</summary>
    private const double Far = 38;

    private static readonly GaussLegendreRule Coarse = new(0, 1, 6);
    private static readonly GaussLegendreRule Fine = new(0, 1, 12);

    private readonly List<(double Weight, double Sine, double Factor)> nodes = [];

    public BivariateNormal(double correlation)
    {
        // The integrand steepens towards a right angle, so each panel covers at most two thirds of the way that is left.
        var end = Math.Asin(Math.Abs(correlation));
        var sign = Math.Sign(correlation);
        var rule = end < 0.3 ? Coarse : Fine;
        for (double from = 0, to; from < end; from = to)
        {
            to = Math.Min(end, from + (((Math.PI / 2) - from) * 2 / 3));
            for (var i = 0; i < rule.Order; i++)
            {
                var (sine, cosine) = Math.SinCos(from + ((to - from) * rule.GetAbscissa(i)));
                nodes.Add((sign * (to - from) * rule.GetWeight(i) / Math.Tau, sign * sine, -0.5 / (cosine * cosine)));
            }
        }
    }

    public double Cdf(double h, double k)
    {
        h = Math.Clamp(h, -Far, Far);
        k = Math.Clamp(k, -Far, Far);
        var sum = Variates.NormalCdf(h) * Variates.NormalCdf(k);
        if (Math.Max(Math.Abs(h), Math.Abs(k)) < Far)
        {
            foreach (var (weight, sine, factor) in nodes)
            {
                sum += weight * Math.Exp(factor * ((h * h) + (k * k) - (2 * h * k * sine)));
            }
        }

        return Math.Clamp(sum, 0, 1);
    }

    /// <summary>
    /// The function at every pair, indexed <c>ih * k.Length + ik</c>. Vectorised, since binned fits spend their time
    /// here.
    /// </summary>
    public double[] Cdf(double[] h, double[] k)
    {
        var count = h.Length * k.Length;
        var sums = new double[count];
        var squares = new double[count];
        var products = new double[count];
        var terms = new double[count];
        var belowK = Array.ConvertAll(k, Variates.NormalCdf);
        for (var ih = 0; ih < h.Length; ih++)
        {
            var a = Math.Clamp(h[ih], -Far, Far);
            var belowA = Variates.NormalCdf(h[ih]);
            for (int ik = 0, i = ih * k.Length; ik < k.Length; ik++, i++)
            {
                var b = Math.Clamp(k[ik], -Far, Far);
                sums[i] = belowA * belowK[ik];
                squares[i] = (a * a) + (b * b);
                products[i] = -2 * a * b;
            }
        }

        foreach (var (weight, sine, factor) in nodes)
        {
            TensorPrimitives.MultiplyAdd(products, sine, squares, terms);
            TensorPrimitives.Multiply(terms, factor, terms);
            Exponentials.OfNegative(terms);
            TensorPrimitives.MultiplyAdd(terms, weight, sums, sums);
        }

        return sums;
    }
}
