using System.Runtime.CompilerServices;
using GofStream.Stats.Models;

namespace GofStream.Stats;

public abstract partial class Model
{
    /// <summary>A constant density between two limits.</summary>
    public static Model Uniform(Parameter min, Parameter max) => UniformDistribution.Of(min, max);

    /// <summary>A constant density on the unit cube.</summary>
    public static Model Uniform(int dimensions) => Product([.. Enumerable.Repeat(Uniform(0, 1), dimensions)]);

    /// <summary>The normal distribution.</summary>
    public static Model Normal(Parameter mean, Parameter sd) =>
        new NormalDistribution([Slot.Of("mean", Domain.Real, mean), Slot.Of("sd", Domain.Positive, sd)]);

    /// <summary>The multivariate normal distribution.</summary>
    /// <param name="mean">One mean for each coordinate.</param>
    /// <param name="sd">One standard deviation for each coordinate.</param>
    /// <param name="correlation">One for each pair, in the order (0, 1), (0, 2), …, (1, 2), …. Null: none.</param>
    public static Model Normal(
        IReadOnlyList<Parameter> mean, IReadOnlyList<Parameter> sd, IReadOnlyList<Parameter>? correlation = null) =>
        Elliptical.Of(null, mean, sd, correlation);

    /// <summary>Student's t distribution, shifted and scaled.</summary>
    public static Model StudentT(Parameter freedom, Parameter location, Parameter scale) => new StudentTDistribution(
        [Slot.Of("freedom", Domain.Positive, freedom, 5), Slot.Of("location", Domain.Real, location), Scale(scale)]);

    /// <summary>The multivariate t distribution; the lists are as for the multivariate normal.</summary>
    public static Model StudentT(
        Parameter freedom,
        IReadOnlyList<Parameter> location,
        IReadOnlyList<Parameter> scale,
        IReadOnlyList<Parameter>? correlation = null) => Elliptical.Of(freedom, location, scale, correlation);

    /// <summary>The Cauchy (Breit–Wigner) distribution; the scale is half its full width at half maximum.</summary>
    public static Model Cauchy(Parameter location, Parameter scale) =>
        new CauchyDistribution([Slot.Of("location", Domain.Real, location), Scale(scale)]);

    /// <summary>The Laplace (double exponential) distribution; the scale is the mean distance from its centre.</summary>
    public static Model Laplace(Parameter location, Parameter scale) =>
        new LaplaceDistribution([Slot.Of("location", Domain.Real, location), Scale(scale)]);

    /// <summary>The exponential distribution, from 0.</summary>
    public static Model Exponential(Parameter rate) => new ExponentialDistribution([Slot.Of("rate", Domain.Positive, rate)]);

    /// <summary>The gamma distribution, with mean shape / rate.</summary>
    public static Model Gamma(Parameter shape, Parameter rate) =>
        new GammaDistribution([Slot.Of("shape", Domain.Positive, shape), Slot.Of("rate", Domain.Positive, rate)]);

    /// <summary>The Weibull distribution.</summary>
    public static Model Weibull(Parameter shape, Parameter scale) =>
        new WeibullDistribution([Slot.Of("shape", Domain.Positive, shape), Scale(scale)]);

    /// <summary>The distribution whose logarithm is normal with mean mu and standard deviation sigma.</summary>
    public static Model LogNormal(Parameter mu, Parameter sigma) =>
        new LogNormalDistribution([Slot.Of("mu", Domain.Real, mu), Slot.Of("sigma", Domain.Positive, sigma)]);

    /// <summary>The beta distribution on [0, 1].</summary>
    public static Model Beta(Parameter a, Parameter b) =>
        new BetaDistribution([Slot.Of("a", Domain.Positive, a), Slot.Of("b", Domain.Positive, b)]);

    /// <summary>Independent coordinates: those of the first model, then those of the next.</summary>
    public static Model Product(params IReadOnlyList<Model> factors) => ProductModel.Of([.. factors]);

    /// <summary>Two coordinates with the given distributions, tied by a copula.</summary>
    public static Model Copula(CopulaFamily family, Parameter theta, Model x, Model y) => CopulaModel.Of(family, theta, x, y);

    /// <summary>
    /// Coordinates with the given distributions, every pair tied by the same copula. Above two, the family is Clayton, Frank,
    /// Gumbel or Joe, and θ is above 0.
    /// </summary>
    public static Model Copula(CopulaFamily family, Parameter theta, IReadOnlyList<Model> marginals) =>
        marginals is [var x, var y] ? CopulaModel.Of(family, theta, x, y) : ArchimedeanModel.Of(family, theta, [.. marginals]);

    /// <summary>
    /// A mixture. Fitted weights share what the fixed ones leave of 1; weights that are all fixed are normalised.
    /// </summary>
    public static Model Mixture(params IReadOnlyList<MixturePart> parts) => MixtureModel.Of(parts);

    /// <summary>A histogram as a model: a constant density within each cell. Its probabilities are taken as exact.</summary>
    public static Model Template(BinnedModel shape) => new TemplateModel(shape);

    /// <summary>Two coordinates, of which the second has a distribution that depends on the first.</summary>
    /// <param name="x">The distribution of the first.</param>
    /// <param name="parameters">What <paramref name="yGivenX"/> takes, by name. One that is fitted needs a start.</param>
    /// <param name="yGivenX">The distribution of y, from x and the parameters' values in their order. Thread-safe.</param>
    /// <param name="description">Stands for <paramref name="yGivenX"/> in the model's text, so it must change with it.</param>
    public static Model Conditional(
        Model x,
        IReadOnlyDictionary<string, Parameter> parameters,
        Func<double, IReadOnlyList<double>, Model> yGivenX,
        string description) => ConditionalModel.Of(x, parameters, yGivenX, description);

    /// <summary>The same without parameters.</summary>
    internal static Model Conditional(Model x, Func<double, Model> yGivenX, [CallerArgumentExpression(nameof(yGivenX))] string text = "") =>
        Conditional(x, new Dictionary<string, Parameter>(), (at, _) => yGivenX(at), text);

    private static Slot Scale(Parameter scale) => Slot.Of("scale", Domain.Positive, scale);
}
