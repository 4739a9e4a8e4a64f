using System.Text.RegularExpressions;
using GofStream.Configuration.Models;
using GofStream.Ingest;
using GofStream.Stats;
using static GofStream.Stats.Parameter;

namespace GofStream.Configuration.Tests.Models;

public sealed partial class ModelReaderTests : IDisposable
{
    private static readonly ModelTarget Anything = new(path => DataFiles.ReadModel(path));
    private static readonly ModelTarget Plane = Anything with { Grid = new Grid(Axis.Regular(4, -2, 2), Axis.Regular(3, 0, 9)) };

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Descriptions_give_the_models_that_the_library_builds()
    {
        (string Text, ModelTarget Target, Model Expected)[] cases =
        [
            ("{ type: normal, mean: fit, sd: [0.1, 0.2] }", Plane, Model.Normal([Fit, Fit], [0.1, 0.2])),
            ("{ type: Normal, mean: 0, sd: Fit from 2, correlation: fit }", Plane,
                Model.Normal([0, 0], [FitFrom(2), FitFrom(2)], [Fit])),
            ("""{"type": "t", "freedom": 4, "location": 1, "scale": 2}""", Anything, Model.StudentT(4, 1, 2)),
            ("uniform", Plane, Model.Product(Model.Uniform(-2, 2), Model.Uniform(0, 9))),
            ("uniform", Anything with { Dimensions = 2 }, Model.Product(Model.Uniform(Fit, Fit), Model.Uniform(Fit, Fit))),
            ("{ type: gamma, shape: [2, 3], rate: 1 }", Anything, Model.Product(Model.Gamma(2, 1), Model.Gamma(3, 1))),
            ("{ type: laplace, location: 1, scale: fit }", Anything, Model.Laplace(1, Fit)),
            ("{ type: copula, family: plackett, theta: 3, parts: [{ type: beta, a: 1, b: 2 }, { type: beta, a: 2, b: 1 }] }", Anything,
                Model.Copula(CopulaFamily.Plackett, 3, Model.Beta(1, 2), Model.Beta(2, 1))),
            ("{ type: copula, family: joe, theta: fit, parts: [uniform, uniform, { type: exponential, rate: 2 }] }", Anything,
                Model.Copula(CopulaFamily.Joe, Fit, [Model.Uniform(Fit, Fit), Model.Uniform(Fit, Fit), Model.Exponential(2)])),
            ("{ type: cauchy, location: 91, scale: fit, min: 60, max: .inf }", Anything,
                Model.Cauchy(91, Fit).Within([60], [double.PositiveInfinity])),
            ("{ type: product, parts: [{ type: beta, a: 2, b: 3 }, uniform] }", Plane,
                Model.Product(Model.Beta(2, 3), Model.Uniform(0, 9))),
            (
                "{ type: copula, family: husler-reiss, theta: fit, parts: [uniform, { type: lognormal, mu: 0, sigma: 1 }] }",
                Plane,
                Model.Copula(CopulaFamily.HuslerReiss, Fit, Model.Uniform(-2, 2), Model.LogNormal(0, 1))),
            (
                "{ type: mixture, parts: [{ type: exponential, rate: 2, weight: 10% }, "
                    + "{ type: weibull, shape: 1, scale: 2, weight: fit, name: w }] }",
                Anything,
                Model.Mixture(new(Model.Exponential(2), 0.1), new(Model.Weibull(1, 2), Fit, "w"))),
        ];

        Assert.All(cases, item => Assert.Equal(item.Expected.ToString(), ModelReader.Load(item.Text, item.Target).ToString()));
    }

    [Fact]
    public void Templates_are_found_beside_the_file_that_names_them_and_their_fractions_are_fitted()
    {
        folder.Write("signal.json", """{"probabilities": [0, 1, 0]}""");
        folder.Write("background.json", """{"counts": [10, 10, 10]}""");
        var path = folder.Write("mix.json", """
            {"type": "mixture", "parts": [{"type": "signal.json", "weight": "fit", "name": "signal"},
              {"type": "background.json", "weight": "fit"}]}
            """);

        var result = GoodnessOfFit.Test(
            Histogram.FromCounts([200, 600, 200]), ModelReader.Load(path, Anything), new() { Replicates = 19 });

        Assert.Equal(0.4, result.Fitted["signal.weight"], 1e-3);
    }

    [Theory]
    [InlineData("nromal", "'nromal' is neither a file nor a model; did you mean 'normal'?")]
    [InlineData("missing.json", "missing.json")]
    [InlineData("{ type: normal, mean: 0 }", "normal needs 'sd'")]
    [InlineData("{ type: normal, mean: free, sd: 1 }", "mean: expected a number, 'fit' or 'fit from 1.5', not 'free'")]
    [InlineData("{ type: normal, mean: [1, 2, 3], sd: 1 }", "mean: has 3 values; give one for all, or 2")]
    [InlineData("{ type: normal, mean: 0, sd: [1, -1] }", "y.sd (-1) must be above 0")]
    [InlineData("{ type: normal, mean: 0, sd: 1, rate: 1 }",
        "rate: normal has no 'rate'; it takes mean, sd, correlation, min, max")]
    [InlineData("{ type: normal, mean: 0, sd: 1, min: fit }", "only the limits of uniform can be fitted")]
    [InlineData("{ type: uniform, weight: 1 }", "weight: belongs to the parts of a mixture")]
    [InlineData("{ type: mixture, parts: [uniform] }", "parts[0]: a part of a mixture needs 'weight'")]
    [InlineData("{ type: product }", "product needs 'parts'")]
    [InlineData("{ type: product, parts: [uniform] }", "the model has 1 coordinates where 2 are needed")]
    [InlineData("{ type: copula, theta: 2, parts: [uniform, uniform] }", "copula needs 'family'")]
    [InlineData("{ type: copula, family: joe, theta: 2, parts: [uniform] }", "needs 2 parts, not 1")]
    public void A_mistake_gives_one_error_that_says_where_and_how_to_mend_it(string text, string message) =>
        Assert.Contains(
            message, Assert.Single(Assert.Throws<ConfigException>(() => ModelReader.Load(text, Plane)).Errors).ToString());

    [Fact]
    public void Every_error_in_a_file_is_given_with_its_line()
    {
        var path = folder.Write("model.yaml", """
            type: product
            parts:
              - { type: exponential, rate: -1 }
              - { type: beta, a: x, b: 1 }
            """);

        var refusal = Assert.Throws<ConfigException>(() => ModelReader.Load(path, Plane));

        Assert.Collection(
            refusal.Errors,
            error => Assert.StartsWith($"{path}:3: parts[0]: rate (-1) must be above 0", error.ToString()),
            error => Assert.StartsWith($"{path}:4: parts[1].a: expected a number", error.ToString()));
    }

    [Fact]
    public void A_file_that_names_itself_is_refused()
    {
        var path = folder.Write("loop.yaml", "type: loop.yaml");

        Assert.Contains("name itself", Assert.Throws<ConfigException>(() => ModelReader.Load(path, Plane)).Message);
    }

    [Fact]
    public void The_models_in_the_manual_can_be_read()
    {
        folder.Write("signal.json", """{"probabilities": [0, 1, 0]}""");
        folder.Write("background.json", """{"counts": [10, 10, 10]}""");
        var examples = YamlBlock().Matches(File.ReadAllText(Repository.PathOf("docs/models.md")));

        Assert.NotEmpty(examples);
        Assert.All(examples, example =>
            Assert.True(ModelReader.Load(folder.Write("m.yaml", example.Groups[1].Value), Anything).HasFittedParameters));
    }

    [GeneratedRegex(@"```yaml\n(type:.*?)```", RegexOptions.Singleline)]
    private static partial Regex YamlBlock();
}
