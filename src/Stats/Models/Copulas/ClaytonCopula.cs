using MathNet.Numerics;

namespace GofStream.Stats.Models;

/// <summary>C = (u^−θ + v^−θ − 1)^(−1/θ), with the smaller argument factored out so that no power overflows.</summary>
internal sealed class ClaytonCopula(double theta) : Dependence
{
    public override double Cdf(double u, double v)
    {
        var low = Math.Min(u, v);
        var high = Math.Max(u, v);
        var excess = -Math.Pow(low / high, theta) * Exponentials.MinusOne(theta * Math.Log(high));
        return low * Math.Exp(-SpecialFunctions.Log1p(excess) / theta);
    }

    public override (double Share, double Density) Conditional(double u, double v)
    {
        var c = Cdf(u, v);
        var share = Math.Pow(c / u, theta + 1);
        return (share, (theta + 1) * share * Math.Pow(c / v, theta) / v);
    }

    public override double ConditionalQuantile(double u, double share) =>
        u * Math.Pow(Exponentials.MinusOne(-theta / (theta + 1) * Math.Log(share)) + Math.Pow(u, theta), -1 / theta);
}
