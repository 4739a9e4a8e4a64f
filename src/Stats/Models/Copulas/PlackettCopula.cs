namespace GofStream.Stats.Models;

/// <summary>The copula whose four quadrants around any point have the odds ratio θ: C(1 − u − v + C) = θ(u − C)(v − C).</summary>
/// <remarks>Source: Plackett (1965), A class of bivariate distributions.</remarks>
internal sealed class PlackettCopula(double theta) : Dependence
{
    /// <summary>The root of that quadratic, in the form that does not cancel.</summary>
    public override double Cdf(double u, double v)
    {
        var linear = Linear(u, v);
        return linear > 0 ? 2 * theta * u * v / (linear + Root(u, v)) : (linear - Root(u, v)) / (2 * (theta - 1));
    }

    public override (double Share, double Density) Conditional(double u, double v)
    {
        var root = Root(u, v);
        var share = (1 - ((Linear(u, v) - (2 * theta * v)) / root)) / 2;
        return (share, theta * (1 + ((theta - 1) * (u + v - (2 * u * v)))) / (root * root * root));
    }

    private double Linear(double u, double v) => 1 + ((theta - 1) * (u + v));

    private double Root(double u, double v) => Math.Sqrt(Math.Pow(Linear(u, v), 2) - (4 * theta * (theta - 1) * u * v));
}
