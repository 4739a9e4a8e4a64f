using static GofStream.Stats.CopulaFamily;

namespace GofStream.Stats.Tests.Models;

public sealed class FitTests
{
    private static readonly Model Unit = Model.Uniform(0, 1);
    private static readonly Grid Line = new(Axis.Regular(40, 0, 10));
    private static readonly Grid Square = new(Axis.Regular(12, 0, 1), Axis.Regular(12, 0, 1));

    /// <summary>Each builds the true model or the free one, as its argument makes a parameter of each true value.</summary>
    private static readonly Dictionary<string, (Func<Func<double, Parameter>, Model> Build, Grid Grid)> Families = new()
    {
        ["uniform"] = (p => Model.Uniform(p(2.1), p(7.3)), Line),
        ["normal"] = (p => Model.Normal(p(8), p(1.5)), Line),
        ["far from 0"] = (p => Model.Cauchy(p(1e6), p(0.01)), new(Axis.Regular(40, 1e6 - 0.1, 1e6 + 0.1))),
        ["tiny"] = (p => Model.Cauchy(p(2e-9), p(1e-9)), new(Axis.Regular(40, -1e-8, 1e-8))),
        ["t"] = (p => Model.StudentT(p(3), p(5), p(0.7)), Line),
        ["exponential"] = (p => Model.Exponential(p(0.3)), Line),
        ["gamma"] = (p => Model.Gamma(p(3), p(1.2)), Line),
        ["weibull"] = (p => Model.Weibull(p(1.6), p(4)), Line),
        ["lognormal"] = (p => Model.LogNormal(p(1), p(0.5)), Line),
        ["beta"] = (p => Model.Beta(p(2), p(0.8)), new(Axis.Regular(30, 0, 1))),
        ["cut off"] = (p => Model.Normal(p(3), p(2)).Within([2], [10]), Line),
        ["beam spot"] = (p => Model.Normal([p(0.3), p(0.6)], [p(0.2), p(0.1)], [p(-0.5)]), Square),
        ["partly fixed"] = (p => Model.Normal([0.3, p(0.6)], [p(0.2), 0.1], [p(0.7)]), Square),
        ["bivariate t"] = (p => Model.StudentT(p(4), [p(0.5), 0.5], [0.1, p(0.1)], [p(0.4)]), Square),
        ["peak on a slope"] =
            (p => Model.Mixture(new(Model.Normal(p(4), p(0.4)), p(0.3)), new(Model.Exponential(p(0.4)), p(0.7))), Line),
        ["two peaks"] =
            (p => Model.Mixture(new(Model.Normal(p(3), p(0.5)), p(0.4)), new(Model.Normal(p(7), p(1)), p(0.6))), Line),
        ["templates"] =
            (p => Model.Mixture(new(Shape(3), p(0.2)), new(Shape(5), p(0.5)), new(Shape(7), p(0.2)), new(Shape(1), 0.1)), Line),
        ["normal copula"] = (p => Model.Copula(Normal, p(-0.6), Unit, Model.Beta(p(2), 3)), Square),
        ["clayton"] = (p => Model.Copula(Clayton, p(2), Unit, Unit), Square),
        ["frank"] = (p => Model.Copula(Frank, p(-5), Unit, Unit), Square),
        ["gumbel"] = (p => Model.Copula(Gumbel, p(2), Unit, Unit), Square),
        ["joe"] = (p => Model.Copula(Joe, p(2), Unit, Unit), Square),
        ["galambos"] = (p => Model.Copula(Galambos, p(1.5), Unit, Unit), Square),
        ["plackett"] = (p => Model.Copula(Plackett, p(4), Unit, Unit), Square),
        ["husler-reiss"] = (p => Model.Copula(HuslerReiss, p(1.5), Unit, Unit), Square),
    };

    public static TheoryData<string> Names => [.. Families.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_fit_to_points_is_at_least_as_likely_as_the_truth_and_near_it(string name)
    {
        var build = Families[name].Build;
        var (truth, points) = (build(value => value), Points.Draw(build(value => value), 2_000, new SeededRandom(1)));
        double LogLikelihood(Model model) => Enumerable.Range(0, points.Count).Sum(i => Math.Log(model.Density(points[i])));

        var fitted = build(_ => Parameter.Fit).Fit(points);

        // Twice the gain is χ² with at most 6 degrees of freedom.
        Assert.InRange(2 * (LogLikelihood(fitted) - LogLikelihood(truth)), 0, 25);
        AssertNear(build(Parameter.FitFrom).Fitted, fitted.Fitted, 0.2);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_fit_to_the_expected_counts_returns_the_true_values(string name)
    {
        var (build, grid) = Families[name];

        var fit = build(_ => Parameter.Fit).Fit(Expected(build(value => value), grid), []);

        AssertNear(build(Parameter.FitFrom).Fitted, fit.Parameters, 1e-3);
    }

    [Fact]
    public void Masked_cells_do_not_pull_a_fit()
    {
        var counts = Expected(Model.Normal(5, 1), Line).Counts.ToArray();
        counts[30] += 500_000_000;

        var fit = Model.Normal(Parameter.Fit, Parameter.Fit).Fit(new Histogram(Line, counts), [new CellBlock(30, 30)]);

        AssertNear(new Dictionary<string, double> { ["mean"] = 5, ["sd"] = 1 }, fit.Parameters, 1e-4);
    }

    [Fact]
    public void A_template_that_is_absent_gets_a_fraction_of_0_under_its_name()
    {
        var model = Model.Mixture(new(Shape(3), Parameter.Fit, "signal"), new(Shape(6), Parameter.Fit, "background"));

        var fit = model.Fit(Expected(Shape(6), Line), []);

        Assert.Equal(0, fit.Parameters["signal.weight"], 1e-6);
        Assert.Equal(1, fit.Parameters["background.weight"], 1e-6);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_fit_to_one_entry_gives_a_model(string name)
    {
        var (build, grid) = Families[name];
        var counts = new long[grid.Cells];
        counts[grid.Cells / 2] = 1;

        var binned = build(_ => Parameter.Fit).Fit(new Histogram(grid, counts), []).Parameters;
        var unbinned = build(_ => Parameter.Fit).Fit(Points.Draw(build(value => value), 1, new SeededRandom(1)));

        Assert.All(binned.Values.Concat(unbinned.Fitted.Values), value => Assert.True(double.IsFinite(value)));
        Assert.Equal(20, Points.Draw(unbinned, 20, new SeededRandom(2)).Count);
    }

    private static Model Shape(double centre) => Model.Template(Model.Normal(centre, 1).Bin(Line));

    private static Histogram Expected(Model model, Grid grid) =>
        new(grid, [.. model.Bin(grid).Probabilities.ToArray().Select(p => (long)Math.Round(1e9 * p))]);

    private static void AssertNear(
        IReadOnlyDictionary<string, double> truth, IReadOnlyDictionary<string, double> fitted, double share)
    {
        Assert.Equal(truth.Keys, fitted.Keys);
        Assert.All(truth, parameter => Assert.Equal(parameter.Value, fitted[parameter.Key], share * Math.Abs(parameter.Value)));
    }
}
