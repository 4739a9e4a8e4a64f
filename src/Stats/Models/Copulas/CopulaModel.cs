namespace GofStream.Stats.Models;

/// <summary>Two distributions tied by a copula. Its slots are θ, then those of x, then those of y.</summary>
internal sealed class CopulaModel(CopulaFamily family, Slot theta, Model x, Model y)
    : Model(2, [theta, .. x.Slots.Select(slot => slot.Under("x")), .. y.Slots.Select(slot => slot.Under("y"))])
{
    /// <summary>Beyond this the coordinates are all but equal, and the formulas run out of digits.</summary>
    public const double LargestTheta = 200;

    private readonly Dependence dependence = Dependence.Of(family, theta.Value);

    internal override bool IsValid => Math.Abs(theta.Value) <= LargestTheta && x.IsValid && y.IsValid;

    internal override bool KnowsOutside => x.KnowsOutside && y.KnowsOutside;

    public static CopulaModel Of(CopulaFamily family, Parameter theta, Model x, Model y)
    {
        if (x.Dimensions != 1 || y.Dimensions != 1)
        {
            throw new RefusalException($"a copula ties models of 1 dimension each, not of {x.Dimensions} and {y.Dimensions}");
        }

        var model = new CopulaModel(family, Slot.Of("theta", Dependence.DomainOf(family), theta), x, y);
        return model.IsValid ? model : throw new RefusalException($"theta ({theta}) must be at most {LargestTheta} in size");
    }

    public static double Inside(double share) => Math.Clamp(share, 1e-16, 1 - 1e-16);

    public override void Draw(Random random, Span<double> point)
    {
        var u = Variates.Open(random);
        point[0] = x.Quantile(u);
        point[1] = y.Quantile(Inside(dependence.ConditionalQuantile(u, Variates.Open(random))));
    }

    public override double Cdf(ReadOnlySpan<double> point) => Joint(x.Cdf(point[..1]), y.Cdf(point[1..]));

    public override string ToString() => $"copula({family}, {theta}, {x}, {y})";

    internal override double LogDensity(ReadOnlySpan<double> point) => x.LogDensity(point[..1]) + y.LogDensity(point[1..])
        + Math.Log(dependence.Conditional(Inside(x.Cdf(point[..1])), Inside(y.Cdf(point[1..]))).Density);

    internal override double ConditionalCdf(double atX, double atY) =>
        dependence.Conditional(Inside(x.Cdf([atX])), Inside(y.Cdf([atY]))).Share;

    internal override void FillCells(Grid grid, Span<double> cells)
    {
        var us = Array.ConvertAll(grid.X.Edges.ToArray(), edge => x.Cdf([edge]));
        var vs = Array.ConvertAll(grid.Y!.Edges.ToArray(), edge => y.Cdf([edge]));
        CellProbabilities.FromCorners([.. us.SelectMany(u => vs.Select(v => Joint(u, v)))], grid, cells);
    }

    internal override Model With(ReadOnlySpan<double> values)
    {
        var marginals = Parts.With([x, y], values[1..]);
        return new CopulaModel(family, theta with { Value = values[0] }, marginals[0], marginals[1]);
    }

    internal override void Guess(WeightedSample sample, Span<double> values)
    {
        values[0] = Dependence.ThetaNear(family, 2 * double.AsinPi(sample.Correlation(0, 1)));
        x.Guess(sample.Coordinates(0, 1), values.Slice(1, x.Slots.Length));
        y.Guess(sample.Coordinates(1, 1), values[(1 + x.Slots.Length)..]);
    }

    private double Joint(double u, double v) => u is <= 0 or >= 1 || v is <= 0 or >= 1 ? u * v : dependence.Cdf(u, v);
}
