using MathNet.Numerics;

namespace GofStream.Stats.Models;

/// <summary>
/// The function ψ of a copula C(u) = ψ(t), t = Σ φ(uᵢ), with φ its inverse. At a large θ, t overflows, so it is held as ln t.
/// The n-th derivative of ψ has the size front · Σ aₖ ratioᵏ, with k from 1 to n and no aₖ below 0, so that nothing cancels.
/// </summary>
internal abstract class ArchimedeanGenerator(double theta)
{
    /// <summary>Below this logarithm, a number is lost when it is added to 1.</summary>
    protected const double Negligible = -37;

    protected double Theta { get; } = theta;

    public static ArchimedeanGenerator Of(CopulaFamily family, double theta) => family switch
    {
        CopulaFamily.Clayton => new ClaytonGenerator(theta),
        CopulaFamily.Frank => new FrankGenerator(theta),
        CopulaFamily.Gumbel => new GumbelGenerator(theta),
        CopulaFamily.Joe => new JoeGenerator(theta),
        _ => throw new RefusalException($"a {family} copula ties only 2 coordinates; for more, choose Clayton, Frank, Gumbel or Joe"),
    };

    /// <summary>ln(eᵃ + eᵇ).</summary>
    public static double LogSum(double a, double b) =>
        double.IsNegativeInfinity(a) ? b : Math.Max(a, b) + SpecialFunctions.Log1p(Math.Exp(-Math.Abs(a - b)));

    /// <summary>The logarithm of a standard exponential variate.</summary>
    public static double LogExponential(Random random) => Math.Log(-Math.Log(Variates.Open(random)));

    /// <summary>ψ(t).</summary>
    public abstract double Share(double logT);

    /// <summary>ln φ(u).</summary>
    public abstract double LogInverse(double u);

    /// <summary>ln |φ′(u)|.</summary>
    public abstract double LogInverseSlope(double u);

    /// <summary>The logarithm of a variate whose Laplace transform is ψ.</summary>
    public abstract double LogFrailty(Random random);

    /// <summary>ln aₖ for the derivative of this order, indexed by k.</summary>
    public double[] LogCoefficients(int order)
    {
        var coefficients = new double[order + 1];
        coefficients[1] = 1 / Theta;
        for (var reached = 1; reached < order; reached++)
        {
            for (var power = reached; power >= 1; power--)
            {
                var (kept, raised) = Differentiated(reached, power);
                coefficients[power + 1] += raised * coefficients[power];
                coefficients[power] *= kept;
            }
        }

        return Array.ConvertAll(coefficients, Math.Log);
    }

    public abstract (double LogFront, double LogRatio) Factors(double logT, int order);

    /// <summary>1 − eᵃ, for a of 0 or less.</summary>
    protected static double Complement(double a) => -Exponentials.MinusOne(a);

    /// <summary>ln(1 − eᵃ), for a of 0 or less.</summary>
    protected static double LogComplement(double a) =>
        a > -Constants.Ln2 ? Math.Log(Complement(a)) : SpecialFunctions.Log1p(-Math.Exp(a));

    /// <summary>The logarithm of a gamma variate, which itself underflows at a small shape.</summary>
    protected static double LogGamma(Random random, double shape) =>
        Math.Log(Variates.Gamma(random, shape + 1)) + (Math.Log(Variates.Open(random)) / shape);

    /// <summary>The logarithm of the trials up to the first success, where one succeeds with the chance e^logChance.</summary>
    protected static double LogGeometric(Random random, double logChance) => logChance < Negligible
        ? LogExponential(random) - logChance
        : Math.Log(1 + Math.Floor(Math.Log(Variates.Open(random)) / LogComplement(logChance)));

    /// <summary>What one more derivative makes of a term: so much of the same power, and so much of the next.</summary>
    protected abstract (double Kept, double Raised) Differentiated(int order, int power);
}

/// <summary>ψ = (1 + t)^(−1/θ). The frailty is a gamma variate.</summary>
internal sealed class ClaytonGenerator(double theta) : ArchimedeanGenerator(theta)
{
    public override double Share(double logT) => Math.Exp(-LogSum(logT, 0) / Theta);

    public override double LogInverse(double u) => LogComplement(Theta * Math.Log(u)) - (Theta * Math.Log(u));

    public override double LogInverseSlope(double u) => Math.Log(Theta) - ((Theta + 1) * Math.Log(u));

    public override double LogFrailty(Random random) => LogGamma(random, 1 / Theta);

    public override (double LogFront, double LogRatio) Factors(double logT, int order) => (-LogSum(logT, 0) / Theta, -LogSum(logT, 0));

    protected override (double Kept, double Raised) Differentiated(int order, int power) => (0, power + (1 / Theta));
}

/// <summary>ψ = −ln(1 − z)/θ with z = (1 − e^−θ) e^−t. The frailty is logarithmic: geometric, with the chance e^−θU.</summary>
internal sealed class FrankGenerator(double theta) : ArchimedeanGenerator(theta)
{
    private readonly double logWhole = LogComplement(-theta);

    public override double Share(double logT) => -LogComplement(logWhole - Math.Exp(logT)) / Theta;

    public override double LogInverse(double u) => Math.Log(Math.Max(logWhole - LogComplement(-Theta * u), 0));

    public override double LogInverseSlope(double u) => Math.Log(Theta) - (Theta * u) - LogComplement(-Theta * u);

    public override double LogFrailty(Random random) => LogGeometric(random, -Theta * Variates.Open(random));

    public override (double LogFront, double LogRatio) Factors(double logT, int order)
    {
        var logZ = logWhole - Math.Exp(logT);
        return (0, logZ - LogComplement(logZ));
    }

    protected override (double Kept, double Raised) Differentiated(int order, int power) => (power, power);
}

/// <summary>ψ = exp(−t^(1/θ)). The frailty is a positive stable variate, by Kanter's formula.</summary>
internal sealed class GumbelGenerator(double theta) : ArchimedeanGenerator(theta)
{
    public override double Share(double logT) => Math.Exp(-Math.Exp(logT / Theta));

    public override double LogInverse(double u) => Theta * Math.Log(-Math.Log(u));

    public override double LogInverseSlope(double u) => Math.Log(Theta) + ((Theta - 1) * Math.Log(-Math.Log(u))) - Math.Log(u);

    public override double LogFrailty(Random random)
    {
        var turn = Variates.Open(random);
        double LogSine(double part) => Math.Log(double.SinPi(part * turn));

        return Theta == 1
            ? 0
            : LogSine(1 / Theta) - (Theta * LogSine(1)) + ((Theta - 1) * (LogSine(1 - (1 / Theta)) - LogExponential(random)));
    }

    public override (double LogFront, double LogRatio) Factors(double logT, int order) =>
        (-Math.Exp(logT / Theta) - (order * logT), logT / Theta);

    protected override (double Kept, double Raised) Differentiated(int order, int power) => (order - (power / Theta), 1 / Theta);
}

/// <summary>ψ = 1 − w^(1/θ) with w = 1 − e^−t. The frailty is Sibuya's: geometric, with a chance from Beta(1/θ, 1 − 1/θ).</summary>
internal sealed class JoeGenerator(double theta) : ArchimedeanGenerator(theta)
{
    public override double Share(double logT) => Complement(LogW(logT) / Theta);

    public override double LogInverse(double u)
    {
        var logPower = Theta * SpecialFunctions.Log1p(-u);
        return logPower < Negligible ? logPower : Math.Log(-LogComplement(logPower));
    }

    public override double LogInverseSlope(double u)
    {
        var logRest = SpecialFunctions.Log1p(-u);
        return Math.Log(Theta) + ((Theta - 1) * logRest) - LogComplement(Theta * logRest);
    }

    public override double LogFrailty(Random random)
    {
        if (Theta == 1)
        {
            return 0;
        }

        var logOdds = LogGamma(random, 1 / Theta) - LogGamma(random, 1 - (1 / Theta));
        return LogGeometric(random, -LogSum(-logOdds, 0));
    }

    public override (double LogFront, double LogRatio) Factors(double logT, int order) =>
        (LogW(logT) / Theta, -Math.Exp(logT) - LogW(logT));

    protected override (double Kept, double Raised) Differentiated(int order, int power) => (power, power - (1 / Theta));

    private static double LogW(double logT) => logT < Negligible ? logT : LogComplement(-Math.Exp(logT));
}
