using MathNet.Numerics;

namespace GofStream.Stats.Models;

/// <summary>C = −ln(1 + (e^−θu − 1)(e^−θv − 1) / (e^−θ − 1)) / θ, as sums of terms of one sign, which cannot cancel.</summary>
internal sealed class FrankCopula(double theta) : Dependence
{
    private readonly double whole = Exponentials.MinusOne(-theta);

    public override double Cdf(double u, double v)
    {
        var excess = Exponentials.MinusOne(-theta * u) * Exponentials.MinusOne(-theta * v) / whole;
        if (excess > -0.5)
        {
            return -SpecialFunctions.Log1p(excess) / theta;
        }

        var (below, above) = Terms(u, v);
        return -Math.Log((below + above) / whole) / theta;
    }

    public override (double Share, double Density) Conditional(double u, double v)
    {
        var (below, above) = Terms(u, v);
        var sum = below + above;
        return (below / sum, -theta * whole * (Math.Exp(-theta * u) / sum) * (Math.Exp(-theta * v) / sum));
    }

    public override double ConditionalQuantile(double u, double share)
    {
        var rest = (1 - share) * Math.Exp(-theta * u);
        return -Math.Log((rest + (share * Math.Exp(-theta))) / (rest + share)) / theta;
    }

    private (double Below, double Above) Terms(double u, double v) => (
        Math.Exp(-theta * u) * Exponentials.MinusOne(-theta * v),
        Math.Exp(-theta * v) * Exponentials.MinusOne(-theta * (1 - v)));
}
