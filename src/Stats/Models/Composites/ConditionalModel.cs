using MathNet.Numerics.Integration;

namespace GofStream.Stats.Models;

/// <summary>x from one distribution, and y from one that depends on x.</summary>
internal sealed class ConditionalModel : Model
{
    private const int Panels = 6;

    private static readonly GaussLegendreRule Rule = new(0, 1, 4);

    private readonly Model x;
    private readonly Func<double, double, Model> yGivenX;

    /// <summary>Quadrature nodes over the quantiles of x, prepared once for all fits since quantiles are costly.</summary>
    private readonly (double Weight, double X)[][] nodes;

    private readonly (double Weight, Model Y)[][] panels;

    public ConditionalModel(Model x, Func<double, Model> yGivenX)
        : this(x, [], (at, _) => yGivenX(at), NodesOf(x))
    {
    }

    /// <summary>The distribution of y takes x and the value of one parameter, which may be fitted from a given start.</summary>
    public ConditionalModel(Model x, Slot parameter, Func<double, double, Model> yGivenX)
        : this(x, [parameter], yGivenX, NodesOf(x))
    {
    }

    private ConditionalModel(Model x, Slot[] slots, Func<double, double, Model> yGivenX, (double Weight, double X)[][] nodes)
        : base(2, slots)
    {
        this.x = x;
        this.yGivenX = yGivenX;
        this.nodes = nodes;
        panels = Array.ConvertAll(nodes, panel => Array.ConvertAll(panel, node => (node.Weight, YAt(node.X))));
    }

    public override void Draw(Random random, Span<double> point)
    {
        x.Draw(random, point[..1]);
        YAt(point[0]).Draw(random, point[1..]);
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

    public override string ToString() => $"conditional({x}, at its median {YAt(x.Quantile(0.5))})";

    internal override double LogDensity(ReadOnlySpan<double> point) =>
        x.LogDensity(point[..1]) is var log && double.IsFinite(log) ? log + YAt(point[0]).LogDensity(point[1..]) : log;

    internal override double ConditionalCdf(double atX, double atY) => YAt(atX).Cdf([atY]);

    internal override Model With(ReadOnlySpan<double> values) => new ConditionalModel(x, Slot.With(Slots, values), yGivenX, nodes);

    internal override void Guess(WeightedSample sample, Span<double> values)
    {
        // A fit starts from the given value.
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

    private static (double Weight, double X)[][] NodesOf(Model x) =>
        [.. Enumerable.Range(0, Panels).Select(panel => Enumerable.Range(0, Rule.Order)
            .Select(i => Node(x, (panel + Rule.GetAbscissa(i)) / Panels, Rule.GetWeight(i) / Panels)).ToArray())];

    /// <summary>The share of x is t²(3 − 2t), which crowds the nodes into the tails, where its quantiles are steep.</summary>
    private static (double Weight, double X) Node(Model x, double t, double weight) =>
        (weight * 6 * t * (1 - t), x.Quantile(t * t * (3 - (2 * t))));

    private Model YAt(double atX) => yGivenX(atX, Slots is [var parameter] ? parameter.Value : double.NaN);
}
