using System.ComponentModel;

namespace GofStream.Configuration.Models;

/// <summary>A model as it is written in YAML or JSON. One value of a parameter stands for every coordinate.</summary>
public sealed record ModelDocument
{
    private const string Values = " A number, fit, or fit from a number; or a list with one for each coordinate.";

    [Shorthand]
    [Description("uniform, normal, t, cauchy, laplace, exponential, gamma, weibull, lognormal, beta, product, copula, mixture "
        + "or conditional; or the path of a model file or of a histogram to use as a template.")]
    public required string Type { get; init; }

    [Description("The lower limit of uniform, by default that of the axis. Any other model is cut off here; -inf for no limit.")]
    public IReadOnlyList<string>? Min { get; init; }

    [Description("The upper limit of uniform, by default that of the axis. Any other model is cut off here; inf for no limit.")]
    public IReadOnlyList<string>? Max { get; init; }

    [Description("The mean of normal." + Values)]
    public IReadOnlyList<string>? Mean { get; init; }

    [Description("The standard deviation of normal." + Values)]
    public IReadOnlyList<string>? Sd { get; init; }

    [Description("The correlations of normal and t, by default 0: one for all pairs, or those of (0, 1), (0, 2), …, (1, 2), ….")]
    public IReadOnlyList<string>? Correlation { get; init; }

    [Description("The degrees of freedom of t. A number, fit, or fit from a number.")]
    public IReadOnlyList<string>? Freedom { get; init; }

    [Description("The centre of t, cauchy and laplace." + Values)]
    public IReadOnlyList<string>? Location { get; init; }

    [Description("The scale of t, cauchy, laplace and weibull." + Values)]
    public IReadOnlyList<string>? Scale { get; init; }

    [Description("The rate of exponential and gamma." + Values)]
    public IReadOnlyList<string>? Rate { get; init; }

    [Description("The shape of gamma and weibull." + Values)]
    public IReadOnlyList<string>? Shape { get; init; }

    [Description("The mean of the logarithm, for lognormal." + Values)]
    public IReadOnlyList<string>? Mu { get; init; }

    [Description("The standard deviation of the logarithm, for lognormal." + Values)]
    public IReadOnlyList<string>? Sigma { get; init; }

    [Description("The first shape of beta." + Values)]
    public IReadOnlyList<string>? A { get; init; }

    [Description("The second shape of beta." + Values)]
    public IReadOnlyList<string>? B { get; init; }

    [Description("The family of a copula.")]
    public Stats.CopulaFamily? Family { get; init; }

    [Description("The parameter of a copula. A number, fit, or fit from a number.")]
    public IReadOnlyList<string>? Theta { get; init; }

    [Description("The factors of a product, the marginals of a copula, the parts of a mixture, or x and y given x of a conditional. "
        + "The values of that y are formulas, such as 1 + gain * x.")]
    public IReadOnlyList<ModelDocument>? Parts { get; init; }

    [Description("The names that the formulas of a conditional may use besides x. Each is a number, or fit from a number.")]
    public IReadOnlyDictionary<string, string>? Parameters { get; init; }

    [Description("This part's share of a mixture. A number, fit, or fit from a number.")]
    public string? Weight { get; init; }

    [Description("The name under which the fitted values of this part of a mixture are reported.")]
    public string? Name { get; init; }

    /// <summary>Whether this is the one word <c>uniform</c>, which fits any grid.</summary>
    public bool IsPlainUniform() =>
        this == new ModelDocument { Type = Type } && Type.Equals("uniform", StringComparison.OrdinalIgnoreCase);
}
