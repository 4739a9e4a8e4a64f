namespace GofStream.Stats.Models;

/// <summary>C = exp(−ℓ(x, y)) with x = −ln u and y = −ln v, where ℓ grows in proportion to its arguments.</summary>
internal abstract class ExtremeValueCopula : Dependence
{
    public sealed override double Cdf(double u, double v) => Evaluate(u, v).Cdf;

    public sealed override (double Share, double Density) Conditional(double u, double v)
    {
        var (c, lx, ly, lxy) = Evaluate(u, v);
        return (c * lx / u, c / u / v * Math.Max((lx * ly) - lxy, 0));
    }

    /// <summary>∂ℓ/∂x, ∂ℓ/∂y and ∂²ℓ/∂x∂y. By Euler's theorem ℓ = x ∂ℓ/∂x + y ∂ℓ/∂y.</summary>
    protected abstract (double X, double Y, double XY) Slopes(double x, double y);

    private (double Cdf, double X, double Y, double XY) Evaluate(double u, double v)
    {
        var x = -Math.Log(u);
        var y = -Math.Log(v);
        var (lx, ly, lxy) = Slopes(x, y);
        return (Math.Exp(-(x * lx) - (y * ly)), lx, ly, lxy);
    }
}

/// <summary>ℓ = (x^θ + y^θ)^(1/θ).</summary>
internal sealed class GumbelCopula(double theta) : ExtremeValueCopula
{
    protected override (double X, double Y, double XY) Slopes(double x, double y)
    {
        var l = Math.Max(x, y) * Math.Pow(1 + Math.Pow(Math.Min(x, y) / Math.Max(x, y), theta), 1 / theta);
        var lx = Math.Pow(x / l, theta - 1);
        var ly = Math.Pow(y / l, theta - 1);
        return (lx, ly, (1 - theta) * lx * ly / l);
    }
}

/// <summary>ℓ = x + y − (x^−θ + y^−θ)^(−1/θ).</summary>
internal sealed class GalambosCopula(double theta) : ExtremeValueCopula
{
    protected override (double X, double Y, double XY) Slopes(double x, double y)
    {
        var g = Math.Min(x, y) * Math.Pow(1 + Math.Pow(Math.Min(x, y) / Math.Max(x, y), theta), -1 / theta);
        var gx = Math.Pow(g / x, theta + 1);
        var gy = Math.Pow(g / y, theta + 1);
        return (1 - gx, 1 - gy, g > 0 ? -(1 + theta) * gx * gy / g : 0);
    }
}

/// <summary>ℓ = x Φ(1/θ + θ/2 ln(x/y)) + y Φ(1/θ + θ/2 ln(y/x)).</summary>
internal sealed class HuslerReissCopula(double theta) : ExtremeValueCopula
{
    protected override (double X, double Y, double XY) Slopes(double x, double y)
    {
        var tilt = theta / 2 * Math.Log(x / y);
        var a = (1 / theta) + tilt;
        var b = (1 / theta) - tilt;
        return (Variates.NormalCdf(a), Variates.NormalCdf(b), -theta / (2 * y) * Math.Exp(Variates.NormalLogDensity(a)));
    }
}
