using static GofStream.Stats.Models.ArchimedeanGenerator;

namespace GofStream.Stats.Models;

/// <summary>Three or more distributions, every pair tied by the same copula. Its slots are θ, then those of each coordinate.</summary>
/// <remarks>Source of the draws: Marshall and Olkin (1988), Families of multivariate distributions.</remarks>
internal sealed class ArchimedeanModel : Model
{
    // Within these two limits the coefficients of the density stay finite.
    private const int MostDimensions = 32;
    private const double LeastTheta = 1e-6;

    private readonly CopulaFamily family;
    private readonly Model[] marginals;
    private readonly ArchimedeanGenerator generator;
    private readonly double[] logCoefficients;

    private ArchimedeanModel(CopulaFamily family, Slot theta, Model[] marginals)
        : base(marginals.Length, [theta, .. marginals.SelectMany((marginal, i) => SlotsOf(marginal, i, marginals.Length))])
    {
        this.family = family;
        this.marginals = marginals;
        generator = ArchimedeanGenerator.Of(family, theta.Value);
        logCoefficients = generator.LogCoefficients(Dimensions);
    }

    internal override bool IsValid =>
        Slots[0].Value is >= LeastTheta and <= CopulaModel.LargestTheta && Array.TrueForAll(marginals, marginal => marginal.IsValid);

    internal override bool KnowsOutside => Array.TrueForAll(marginals, marginal => marginal.KnowsOutside);

    public static ArchimedeanModel Of(CopulaFamily family, Parameter theta, Model[] marginals)
    {
        if (marginals.Length is < 2 or > MostDimensions || marginals.Any(marginal => marginal.Dimensions != 1))
        {
            throw new RefusalException($"a copula ties 2 to {MostDimensions} models of 1 dimension each");
        }

        // Frank's negative dependence exists for a pair only.
        var domain = family == CopulaFamily.Frank ? Domain.Positive : Dependence.DomainOf(family);
        var model = new ArchimedeanModel(family, Slot.Of("theta", domain, theta), marginals);
        return model.IsValid
            ? model
            : throw new RefusalException($"theta ({theta}) must be between {LeastTheta} and {CopulaModel.LargestTheta}");
    }

    public override void Draw(Random random, Span<double> point)
    {
        var logFrailty = generator.LogFrailty(random);
        for (var i = 0; i < Dimensions; i++)
        {
            point[i] = marginals[i].Quantile(CopulaModel.Inside(generator.Share(LogExponential(random) - logFrailty)));
        }
    }

    public override double Cdf(ReadOnlySpan<double> point)
    {
        var logT = double.NegativeInfinity;
        for (var i = 0; i < Dimensions; i++)
        {
            var share = marginals[i].Cdf(point.Slice(i, 1));
            if (share <= 0)
            {
                return 0;
            }

            logT = share < 1 ? LogSum(logT, generator.LogInverse(share)) : logT;
        }

        return double.IsNegativeInfinity(logT) ? 1 : Math.Min(generator.Share(logT), 1);
    }

    public override string ToString() => $"copula({family}, {Slots[0]}, {string.Join<Model>(", ", marginals)})";

    internal override double LogDensity(ReadOnlySpan<double> point)
    {
        var logT = double.NegativeInfinity;
        var logSlopes = 0.0;
        for (var i = 0; i < Dimensions; i++)
        {
            var share = CopulaModel.Inside(marginals[i].Cdf(point.Slice(i, 1)));
            logT = LogSum(logT, generator.LogInverse(share));
            logSlopes += generator.LogInverseSlope(share) + marginals[i].LogDensity(point.Slice(i, 1));
        }

        var (logFront, logRatio) = generator.Factors(logT, Dimensions);
        var logPolynomial = double.NegativeInfinity;
        for (var power = 1; power <= Dimensions; power++)
        {
            logPolynomial = LogSum(logPolynomial, logCoefficients[power] + (power * logRatio));
        }

        return logSlopes + logFront + logPolynomial;
    }

    internal override Model With(ReadOnlySpan<double> values) =>
        new ArchimedeanModel(family, Slots[0] with { Value = values[0] }, Parts.With(marginals, values[1..]));

    internal override void Guess(WeightedSample sample, Span<double> values)
    {
        var correlation = Enumerable.Range(1, Dimensions - 1).Average(i => sample.Correlation(i - 1, i));
        values[0] = Dependence.ThetaNear(family, Math.Max(2 * double.AsinPi(correlation), 0.02));
        values = values[1..];
        for (var i = 0; i < Dimensions; i++)
        {
            marginals[i].Guess(sample.Coordinates(i, 1), values[..marginals[i].Slots.Length]);
            values = values[marginals[i].Slots.Length..];
        }
    }

    private static IEnumerable<Slot> SlotsOf(Model marginal, int index, int dimensions) =>
        marginal.Slots.Select(slot => slot.Under(Slot.Coordinate(index, dimensions)));
}
