namespace GofStream.Stats.Models;

/// <summary>A copula C(u, v) at one value of its parameter. Both arguments lie strictly between 0 and 1.</summary>
internal abstract class Dependence
{
    public static Domain DomainOf(CopulaFamily family) => family switch
    {
        CopulaFamily.Normal => Domain.Correlation,
        CopulaFamily.Frank => Domain.Real,
        CopulaFamily.Gumbel or CopulaFamily.Joe => new Domain(1, double.PositiveInfinity, IsClosed: true),
        _ => Domain.Positive,
    };

    public static Dependence Of(CopulaFamily family, double theta) => family switch
    {
        CopulaFamily.Normal => new NormalCopula(theta),
        CopulaFamily.Clayton => new ClaytonCopula(theta),
        CopulaFamily.Frank => Math.Abs(theta) < 1e-9 ? new NormalCopula(0) : new FrankCopula(theta),
        CopulaFamily.Gumbel => new GumbelCopula(theta),
        CopulaFamily.Joe => new JoeCopula(theta),
        CopulaFamily.Galambos => new GalambosCopula(theta),
        CopulaFamily.HuslerReiss => new HuslerReissCopula(theta),
        CopulaFamily.Plackett => new PlackettCopula(theta),
        _ => throw new RefusalException($"{family} is not a copula family"),
    };

    /// <summary>A parameter that gives roughly this Kendall's τ, as the start of a fit.</summary>
    public static double ThetaNear(CopulaFamily family, double tau)
    {
        var odds = Math.Clamp(tau, 0.02, 0.9) / (1 - Math.Clamp(tau, 0.02, 0.9));
        return family switch
        {
            CopulaFamily.Normal => double.SinPi(tau / 2),
            CopulaFamily.Frank => 9 * tau / (1 - Math.Min(tau * tau, 0.8)),
            CopulaFamily.Clayton => 2 * odds,
            CopulaFamily.Gumbel => 1 + odds,
            CopulaFamily.Joe => 1 + (1.8 * odds),
            CopulaFamily.Galambos => 0.3 + odds,
            CopulaFamily.Plackett => Math.Exp(4.5 * tau),
            _ => 0.6 + (1.2 * odds),
        };
    }

    public abstract double Cdf(double u, double v);

    /// <summary>∂C/∂u, which is P(V ≤ v | U = u), and its slope in v, which is the density.</summary>
    public abstract (double Share, double Density) Conditional(double u, double v);

    /// <summary>The v at which the conditional share is reached: Newton's method, kept inside a shrinking bracket.</summary>
    public virtual double ConditionalQuantile(double u, double share)
    {
        double low = 0, high = 1, v = (u + share) / 2;
        for (var step = 0; step < 100; step++)
        {
            var (reached, density) = Conditional(u, v);
            if (Math.Abs(reached - share) < 1e-11)
            {
                break;
            }

            (low, high) = reached < share ? (v, high) : (low, v);
            var next = v - ((reached - share) / density);
            v = next > low && next < high ? next : (low + high) / 2;
        }

        return v;
    }
}
