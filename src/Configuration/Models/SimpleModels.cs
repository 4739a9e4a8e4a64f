using GofStream.Stats;

namespace GofStream.Configuration.Models;

/// <summary>The distributions of one coordinate, with the keys of their parameters.</summary>
internal static class SimpleModels
{
    public static IReadOnlyDictionary<string, (string[] Keys, Func<Parameter[], Model> Build)> ByType { get; } =
        new OrderedDictionary<string, (string[], Func<Parameter[], Model>)>
        {
            ["uniform"] = (["min", "max"], p => Model.Uniform(p[0], p[1])),
            ["normal"] = (["mean", "sd"], p => Model.Normal(p[0], p[1])),
            ["t"] = (["freedom", "location", "scale"], p => Model.StudentT(p[0], p[1], p[2])),
            ["cauchy"] = (["location", "scale"], p => Model.Cauchy(p[0], p[1])),
            ["laplace"] = (["location", "scale"], p => Model.Laplace(p[0], p[1])),
            ["exponential"] = (["rate"], p => Model.Exponential(p[0])),
            ["gamma"] = (["shape", "rate"], p => Model.Gamma(p[0], p[1])),
            ["weibull"] = (["shape", "scale"], p => Model.Weibull(p[0], p[1])),
            ["lognormal"] = (["mu", "sigma"], p => Model.LogNormal(p[0], p[1])),
            ["beta"] = (["a", "b"], p => Model.Beta(p[0], p[1])),
        };
}
