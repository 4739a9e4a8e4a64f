namespace GofStream.Stats.Models;

internal sealed class NormalCopula(double rho) : Dependence
{
    private readonly BivariateNormal normal = new(rho);
    private readonly double rest = Math.Sqrt(1 - (rho * rho));

    public override double Cdf(double u, double v) => normal.Cdf(Variates.NormalQuantile(u), Variates.NormalQuantile(v));

    public override (double Share, double Density) Conditional(double u, double v)
    {
        var y = Variates.NormalQuantile(v);
        var z = (y - (rho * Variates.NormalQuantile(u))) / rest;
        return (Variates.NormalCdf(z), Math.Exp(((y * y) - (z * z)) / 2) / rest);
    }

    public override double ConditionalQuantile(double u, double share) =>
        Variates.NormalCdf((rho * Variates.NormalQuantile(u)) + (rest * Variates.NormalQuantile(share)));
}
