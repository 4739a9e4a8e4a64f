using MathNet.Numerics.Integration;

namespace GofStream.Stats.Models;

/// <summary>
/// The distribution function of a conditional model from y's distribution at 24 fixed quantiles of x. That is quick enough to ask at
/// every point of every replicate, and rough where y follows x closely.
/// </summary>
internal sealed class RoughConditionalCdf
{
    private const int Panels = 6;
    private const int Order = 4;

    private static readonly GaussLegendreRule Rule = new(0, 1, Order);

    private readonly (double Weight, Model? Y)[] nodes = new (double, Model?)[Panels * Order];

    public RoughConditionalCdf(Func<double, Model?> yAtShare)
    {
        for (var node = 0; node < nodes.Length; node++)
        {
            // The share of x is t²(3 − 2t), which crowds the nodes into the tails, where its quantiles are steep.
            var (panel, i) = Math.DivRem(node, Order);
            var t = (panel + Rule.GetAbscissa(i)) / Panels;
            nodes[node] = (Rule.GetWeight(i) / Panels * 6 * t * (1 - t), yAtShare(t * t * (3 - (2 * t))));
        }
    }

    /// <summary>The probability that x is within its lowest share, and y at most a value.</summary>
    public double Below(double share, double atY)
    {
        // Whole panels are summed; the last integrates the cubic through its nodes.
        var position = Panels * (0.5 - Math.Sin(Math.Asin(1 - (2 * share)) / 3));
        var sum = 0.0;
        for (var panel = 0; panel < Math.Min(position, Panels); panel++)
        {
            for (var i = 0; i < Order; i++)
            {
                var (weight, y) = nodes[(panel * Order) + i];
                sum += weight * (y?.Cdf([atY]) ?? 0) * (position - panel >= 1 ? 1 : PartOfWeight(i, position - panel));
            }
        }

        return sum;
    }

    /// <summary>The integral of a node's Lagrange polynomial from 0 to <paramref name="end"/>, over that from 0 to 1.</summary>
    private static double PartOfWeight(int node, double end)
    {
        var sum = 0.0;
        for (var q = 0; q < Order; q++)
        {
            var term = end * Rule.GetWeight(q);
            for (var other = 0; other < Order; other++)
            {
                var at = Rule.GetAbscissa(other);
                term *= other == node ? 1 : ((end * Rule.GetAbscissa(q)) - at) / (Rule.GetAbscissa(node) - at);
            }

            sum += term;
        }

        return sum / Rule.GetWeight(node);
    }
}
