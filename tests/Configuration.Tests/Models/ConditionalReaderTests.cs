using GofStream.Configuration.Models;
using GofStream.Ingest;
using GofStream.Stats;

namespace GofStream.Configuration.Tests.Models;

public sealed class ConditionalReaderTests
{
    private static readonly ModelTarget Plane = new(path => DataFiles.ReadModel(path), Dimensions: 2);

    // x is 3, a is 2 and b is 0.5.
    [Theory]
    [InlineData("1 + a * x", 7)]
    [InlineData("(1 + a) * x", 9)]
    [InlineData("x - a - b", 0.5)]
    [InlineData("x / a / b", 3)]
    [InlineData("-x^2", -9)]
    [InlineData("a^x^2", 512)]
    [InlineData("a^-1 * +x", 1.5)]
    [InlineData("sqrt(x^2 + 16) + log(exp(b)) + abs(\u22121e-1) + sin(0) + cos(.0)", 6.6)]
    public void Formulas_follow_the_rules_of_arithmetic(string text, double value) =>
        Assert.Equal(value, FormulaParser.Parse(text, ["a", "b"], new HashSet<string>())(3, [2, 0.5]), 1e-12);

    // The y of the paper's estimated cases 24 to 30, with the density at (0.4, 1.1) of the distribution that is meant.
    [Fact]
    public void The_papers_conditional_models_can_be_written()
    {
        (string Y, Model AtX)[] cases =
        [
            ("{ type: normal, mean: p, sd: x }", Model.Normal(2, 0.4)),
            ("{ type: normal, mean: x, sd: p }", Model.Normal(0.4, 2)),
            ("{ type: lognormal, mu: p, sigma: (x + 1) / 10 }", Model.LogNormal(2, 0.14)),
            ("{ type: lognormal, mu: (x + 1) / 100, sigma: p }", Model.LogNormal(0.014, 2)),
            ("{ type: exponential, rate: p * (x + 1) }", Model.Exponential(2.8)),
            ("{ type: normal, mean: x + 1, sd: p }", Model.Normal(1.4, 2)),
            ("{ type: gamma, shape: x + 1, rate: p }", Model.Gamma(1.4, 2)),
            ("{ type: exponential, rate: p, max: 3 }", Model.Exponential(2).Within([0], [3])),
            ("{ type: uniform, min: x, max: p }", Model.Uniform(0.4, 2)),
        ];

        Assert.All(cases, item =>
        {
            var density = Load(item.Y).Density([0.4, 1.1]);
            Assert.Equal(1, density / Model.Beta(2, 2).Density([0.4]) / item.AtX.Density([1.1]), 1e-10);
        });
        Assert.Distinct(cases.Select(item => Load(item.Y).ToString()));
    }

    [Fact]
    public void A_named_parameter_is_fitted_and_reported()
    {
        const string Y = "{ type: exponential, rate: p * (x + 1) }";
        var points = Points.Draw(Load(Y, "{ p: 7 }"), 250, new SeededRandom(1));

        var result = GoodnessOfFit.Test(points, Load(Y), new() { Replicates = 19 });

        // The maximum of the likelihood has a closed form here.
        Assert.Equal(1 / points.Column(0).Zip(points.Column(1), (x, y) => (x + 1) * y).Average(), result.Fitted["y.p"], 0.01);
    }

    [Theory]
    [InlineData("{ type: normal, mean: 2x, sd: p }", "parts[1].mean: expected +, -, *, / or ^ before 'x'")]
    [InlineData("{ type: normal, mean: (x + 1, sd: p }", "expected ')' at the end of the formula")]
    [InlineData("{ type: normal, mean: x +, sd: p }", "expected a number, x, a parameter or '(' at the end")]
    [InlineData("{ type: normal, mean: sqr(x), sd: p }", "'sqr' is not under 'parameters'; did you mean 'sqrt'?")]
    [InlineData("{ type: normal, mean: fit, sd: p }", "name what is fitted under 'parameters'")]
    [InlineData("{ type: normal, mean: p }", "normal needs 'sd'; give a number or a formula")]
    [InlineData("{ type: normal, mean: x, sd: 1 }", "parameters.p: is in no formula")]
    [InlineData("{ type: normal, mean: p, sd: x - 0.1 }", "y has no distribution at x = ")]
    [InlineData("{ type: normal, mean: p, sd: 1, rate: x }", "normal has no 'rate'")]
    [InlineData("{ type: mixture }", "y given x cannot be 'mixture'")]
    [InlineData("uniform, uniform", "conditional needs 'parts', a list of 2 models")]
    [InlineData("{ type: normal, mean: p, sd: 1 }", "the fit of p needs a start", "{ p: fit }")]
    [InlineData("{ type: normal, mean: x, sd: 1 }", "parameters.x: cannot stand in a formula", "{ x: 1 }")]
    public void A_mistake_gives_one_error_that_says_where_and_how_to_mend_it(
        string y, string message, string parameters = "{ p: fit from 2 }") =>
        Assert.Contains(message, Assert.Single(Assert.Throws<ConfigException>(() => Load(y, parameters)).Errors).ToString());

    [Fact]
    public void A_formula_too_deep_to_follow_is_refused() => Assert.Contains(
        "simplify it", Assert.Throws<ConfigException>(() => Load($"{{ type: exponential, rate: {new string('(', 50_000)} }}")).Message);

    private static Model Load(string y, string parameters = "{ p: fit from 2 }") =>
        ModelReader.Load($"{{ type: conditional, parameters: {parameters}, parts: [{{ type: beta, a: 2, b: 2 }}, {y}] }}", Plane);
}
