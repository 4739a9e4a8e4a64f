using MathNet.Numerics.Integration;

namespace GofStream.Stats.Models;

/// <summary>x from one distribution, and y from one that depends on x.</summary>
internal sealed class ConditionalModel : Model
{
    private const int Panels = 6;

    private static readonly GaussLegendreRule Rule = new(0, 1, 4);

    private readonly Model x;
    private readonly Func<double, Model> yGivenX;

    /// <summary>Quadrature nodes over the quantiles of x, prepared once since quantiles are costly.</summary>
    private readonly (double Weight, Model Y)[][] panels;

    public ConditionalModel(Model x, Func<double, Model> yGivenX)
        : base(2, [])
    {
        this.x = x;
        this.yGivenX = yGivenX;
        panels = [.. Enumerable.Range(0, Panels).Select(panel => Enumerable.Range(0, Rule.Order)
            .Select(i => Node((panel + Rule.GetAbscissa(i)) / Panels, Rule.GetWeight(i) / Panels)).ToArray())];
    }

    public override void Draw(Random random, Span<double> point)
    {
        x.Draw(random, point[..1]);
        yGivenX(point[0]).Draw(random, point[1..]);
    }

    public override double Cdf(ReadOnlySpan<double> point)
    {
        var share = x.Cdf(point[..1]);
        if (share == 0 || double.IsPositiveInfinity(point[1]))
        {
            return share;
        }

        // Undoes the substitution of Node. Whole panels are summed; the last integrates the cubic through its nodes.
        var position = Panels * (0.5 - Math.Sin(Math.Asin(1 - (2 * share)) / 3));
        var sum = 0.0;
        for (var panel = 0; panel < Math.Min(position, Panels); panel++)
        {
            for (var i = 0; i < Rule.Order; i++)
            {
                var (weight, y) = panels[panel][i];
                sum += weight * y.Cdf(point[1..]) * (position - panel >= 1 ? 1 : PartOfWeight(i, position - panel));
            }
        }

        return Math.Clamp(sum, 0, share);
    }

    public override string ToString() => $"conditional({x}, at its median {yGivenX(x.Quantile(0.5))})";

    internal override double LogDensity(ReadOnlySpan<double> point) =>
        x.LogDensity(point[..1]) is var log && double.IsFinite(log) ? log + yGivenX(point[0]).LogDensity(point[1..]) : log;

    internal override double ConditionalCdf(double atX, double atY) => yGivenX(atX).Cdf([atY]);

    internal override Model With(ReadOnlySpan<double> values) => this;

    internal override void Guess(WeightedSample sample, Span<double> values)
    {
        // Nothing is fitted.
    }

    /// <summary>The integral of a node's Lagrange polynomial from 0 to <paramref name="end"/>, over that from 0 to 1.</summary>
    private static double PartOfWeight(int node, double end)
    {
        var sum = 0.0;
        for (var q = 0; q < Rule.Order; q++)
        {
            var term = end * Rule.GetWeight(q);
            for (var other = 0; other < Rule.Order; other++)
            {
                var at = Rule.GetAbscissa(other);
                term *= other == node ? 1 : ((end * Rule.GetAbscissa(q)) - at) / (Rule.GetAbscissa(node) - at);
            }

            sum += term;
        }

        return sum / Rule.GetWeight(node);
    }

    /// <summary>The share of x is t²(3 − 2t), which crowds the nodes into the tails, where its quantiles are steep.</summary>
    private (double Weight, Model Y) Node(double t, double weight) =>
        (weight * 6 * t * (1 - t), yGivenX(x.Quantile(t * t * (3 - (2 * t)))));
}
