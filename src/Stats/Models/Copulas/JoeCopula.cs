namespace GofStream.Stats.Models;

/// <summary>C = 1 − (a + b − ab)^(1/θ), with a = (1 − u)^θ and b = (1 − v)^θ.</summary>
internal sealed class JoeCopula(double theta) : Dependence
{
    public override double Cdf(double u, double v)
    {
        var a = Power(u);
        var b = Power(v);
        return 1 - Math.Pow(a + b - (a * b), 1 / theta);
    }

    public override (double Share, double Density) Conditional(double u, double v)
    {
        var a = Power(u);
        var b = Power(v);
        var sum = a + b - (a * b);
        var common = Math.Pow(sum, 1 / theta) * (a / sum) / (1 - u);
        return (common * (1 - b), common * (b / sum) / (1 - v) * (theta - 1 + sum));
    }

    private double Power(double u) => Math.Max(Math.Pow(1 - u, theta), 1e-300);
}
