using System.Text.Json;
using GofStream.Stats.Models;
using MathNet.Numerics.Distributions;
using static GofStream.Stats.CopulaFamily;

namespace GofStream.Stats.Tests.Models;

/// <summary>
/// A model's sampler, density and distribution function come from separate formulas, so each checks the others.
/// </summary>
public sealed class DistributionTests
{
    private static readonly Model Unit = Model.Uniform(0, 1);

    private static readonly Dictionary<string, Model> Models = new()
    {
        ["uniform"] = Model.Uniform(-1, 3),
        ["normal"] = Model.Normal(2, 3),
        ["t"] = Model.StudentT(3.5, 1, 2),
        ["cauchy"] = Model.Cauchy(91, 1.2),
        ["laplace"] = Model.Laplace(1, 2),
        ["exponential"] = Model.Exponential(2.5),
        ["gamma"] = Model.Gamma(2.5, 0.5),
        ["weibull"] = Model.Weibull(1.7, 4),
        ["lognormal"] = Model.LogNormal(1, 0.6),
        ["beta"] = Model.Beta(0.7, 2),
        ["cut off"] = Model.Exponential(1).Within([0.5], [2]),
        ["far tail"] = Model.Gamma(2, 1).Within([9], [double.PositiveInfinity]),
        ["bivariate normal"] = Model.Normal([1, 2], [3, 0.5], [-0.97]),
        ["bivariate t"] = Model.StudentT(5, [0, 1], [1, 2], [0.6]),
        ["boxed"] = Model.Normal([0, 0], [1, 1], [0.5]).Within([-1, double.NegativeInfinity], [2, 1]),
        ["product"] = Model.Product(Model.Beta(2, 3), Model.Exponential(1)),
        ["mixture"] = Model.Mixture(new(Model.Normal([0, 0], [1, 1]), 1), new(Model.Normal([2, 1], [0.5, 0.5], [0.2]), 3)),
        ["template"] = Model.Template(
            new BinnedModel(new Grid(Axis.FromEdges([0, 1, 4]), Axis.Regular(3, -1, 1)), [1, 2, 0, 4, 5, 6])),
        ["1D template"] = Model.Template(new BinnedModel(new Grid(Axis.FromEdges([0, 1, 4, 5])), [3, 1, 2])),
        ["conditional"] = Model.Conditional(Model.Beta(2, 2), x => Model.Normal(x, 1)),
        ["normal copula"] = Model.Copula(CopulaFamily.Normal, 0.7, Unit, Model.Gamma(2, 1)),
        ["clayton"] = Model.Copula(Clayton, 3, Model.Normal(0, 1), Unit),
        ["tight clayton"] = Model.Copula(Clayton, 38, Unit, Unit),
        ["frank"] = Model.Copula(Frank, 20, Unit, Unit),
        ["negative frank"] = Model.Copula(Frank, -4, Unit, Unit),
        ["gumbel"] = Model.Copula(Gumbel, 2, Unit, Unit),
        ["joe"] = Model.Copula(Joe, 2.5, Unit, Unit),
        ["galambos"] = Model.Copula(Galambos, 2.5, Unit, Unit),
        ["plackett"] = Model.Copula(Plackett, 6, Unit, Unit),
        ["negative plackett"] = Model.Copula(Plackett, 0.1, Unit, Unit),
        ["husler-reiss"] = Model.Copula(HuslerReiss, 2, Unit, Unit),
    };

    public static TheoryData<string> Names => [.. Models.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Drawn_points_follow_the_distribution_function(string name)
    {
        const int Count = 20_000;
        var model = Models[name];
        Axis Sextiles(int d) =>
            Axis.FromEdges([-1e99, .. Enumerable.Range(1, 5).Select(i => Marginals.Quantile(model, d, i / 6.0)), 1e99]);

        var grid = new Grid(Sextiles(0), model.Dimensions == 2 ? Sextiles(1) : null);
        var counts = Points.Draw(model, Count, new SeededRandom(1)).Bin(grid).Counts.ToArray();
        var cells = counts.Zip(model.Bin(grid).Probabilities.ToArray(), (seen, p) => (Seen: seen, Mean: p * Count)).ToArray();
        var filled = Array.FindAll(cells, cell => cell.Mean >= 3);

        Assert.InRange(
            ChiSquared.CDF(filled.Length - 1, filled.Sum(cell => Math.Pow(cell.Seen - cell.Mean, 2) / cell.Mean)), 0, 0.9995);
        Assert.All(cells.Except(filled), cell => Assert.InRange(cell.Seen, 0, 3 + (3 * cell.Mean)));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void The_density_is_the_derivative_of_the_distribution_function(string name)
    {
        const double H = 5e-6;
        var model = Models[name];
        var points = Points.Draw(model, 10, new SeededRandom(2));
        for (var i = 0; i < points.Count; i++)
        {
            var (x, y) = (points[i][0], points[i][^1]);
            double AlongX(params double[] rest) => (model.Cdf([x + H, .. rest]) - model.Cdf([x - H, .. rest])) / (2 * H);

            var density = model.Density(points[i]);
            Assert.Equal(
                model.Dimensions == 1 ? AlongX() : (AlongX(y + H) - AlongX(y - H)) / (2 * H), density, 1e-5 + (2e-3 * density));
            if (model.Dimensions == 2 && model.ConditionalCdf(x, y) is var share && !double.IsNaN(share))
            {
                Assert.Equal(AlongX(y) / AlongX(double.PositiveInfinity), share, 1e-3);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Quantiles_undo_the_distribution_function_also_in_the_tails(string name)
    {
        // A mixture has no closed form, and so searches for its quantiles.
        var model = Models[name];
        var searched = model.Dimensions == 1 ? Model.Mixture(new MixturePart(model, 1)) : null;

        Assert.All([1e-6, 0.01, 0.3, 0.5, 0.9, 1 - 1e-6], share => Assert.Equal(
            share, Marginals.Cdf(model, 0, searched?.Quantile(share) ?? Marginals.Quantile(model, 0, share)), 1e-12));
    }

    // The expected values are those of Python's math.expm1.
    [Theory]
    [InlineData(1e-10, 9.999999999500001e-11)]
    [InlineData(0.003, 0.002995504496627024)]
    [InlineData(0.09, 0.08606881472877181)]
    [InlineData(0.7, 0.5034146962085905)]
    public void The_exponential_distribution_keeps_its_digits_near_0(double x, double share) =>
        Assert.Equal(share, Model.Exponential(1).Cdf([x]), 1e-15 * share);

    // Sheppard's formula holds for every elliptical distribution.
    [Theory]
    [InlineData(-0.999)]
    [InlineData(0.2)]
    [InlineData(0.9)]
    public void Orthants_have_their_closed_form(double rho)
    {
        var exact = 0.25 + (Math.Asin(rho) / Math.Tau);

        Assert.Equal(exact, Model.Normal([0, 0], [1, 2], [rho]).Cdf([0, 0]), 1e-14);
        Assert.Equal(exact, Model.StudentT(4, [0, 0], [1, 2], [rho]).Cdf([0, 0]), 1e-12);
    }

    // With all correlations ½, the orthant of d coordinates has the probability 1 / (d + 1).
    [Theory]
    [InlineData(3)]
    [InlineData(5)]
    public void Higher_normal_orthants_are_close_to_their_closed_form(int d)
    {
        Parameter[] All(double value, int count) => [.. Enumerable.Repeat<Parameter>(value, count)];

        Assert.Equal(1.0 / (d + 1), Model.Normal(All(0, d), All(1, d), All(0.5, d * (d - 1) / 2)).Cdf(new double[d]), 0.005);
    }

    [Fact]
    public void The_papers_Frank_Joe_mixture_has_the_stored_cell_probabilities()
    {
        var stored = JsonElement.Parse(File.ReadAllText(Repository.PathOf("tests/Stats.Tests/Data/statistics.json")))[0];
        var model = Model.Mixture(new(Model.Copula(Frank, 20, Unit, Unit), 0.5), new(Model.Copula(Joe, 2, Unit, Unit), 0.5));

        Assert.Equal(
            stored.GetProperty("probabilities").Deserialize<double[][]>()!.SelectMany(row => row),
            model.Bin(new Grid(Axis.Regular(5, 0, 1), Axis.Regular(5, 0, 1))).Probabilities.ToArray(),
            (a, b) => Math.Abs(a - b) < 1e-9);
    }

    [Fact]
    public void Binning_gives_the_share_off_the_axes_unless_a_template_cannot_know_it()
    {
        var grid = new Grid(Axis.Regular(4, -1, 1));
        var shape = new BinnedModel(grid, [1, 2, 3, 4], [1, 1, 1, 1]);

        Assert.Equal(0.3173105, Model.Normal(0, 1).Bin(grid).OutsideShare!.Value, 1e-7);
        Assert.Same(shape, Model.Template(shape).Bin(grid));
        Assert.Null(Model.Mixture(new(Model.Template(shape), 1), new(Model.Normal(0, 1), 1)).Bin(grid).OutsideShare);
    }

    [Fact]
    public void Different_models_have_different_texts()
    {
        Model[] more =
            [Model.Normal(2, Parameter.Fit), Model.Normal(2, Parameter.FitFrom(3)), Model.Template(new(Grid.Unit(3), [3, 1, 2]))];

        Assert.Distinct(Models.Values.Concat(more).Select(model => model.ToString()));
    }

    [Fact]
    public void Impossible_parameters_are_refused_by_name()
    {
        (Func<object> Build, string Message)[] cases =
        [
            (() => Model.Normal(0, 0), "sd (0) must be above 0"),
            (() => Model.Normal(double.NaN, 1), "mean (NaN) must be a finite number"),
            (() => Model.Uniform(2, 1), "max (1) must be above min (2)"),
            (() => Model.Normal([0, 0], [1, 1], [1]), "xy.correlation (1) must be between -1 and 1"),
            (() => Model.Normal([0, 0, 0], [1, 1, 1], [0.9, 0.9, -0.9]), "not positive definite"),
            (() => Model.Copula(Gumbel, 0.5, Unit, Unit), "theta (0.5) must be 1 or more"),
            (() => Model.Mixture(new(Unit, 1), new(Unit, Parameter.Fit)), "the fixed weights sum to 1"),
            (() => Model.Mixture(new(Unit, 1), new(Model.Uniform(2), 1)), "the same number of dimensions"),
            (() => Model.Normal(0, 1).Within([50], [60]), "next to nothing"),
            (() => Model.Normal(0, 1).Bin(new Grid(Axis.Regular(3, 100, 200))), "the model puts nothing on the grid"),
        ];

        Assert.All(cases, bad => Assert.Contains(bad.Message, Assert.Throws<RefusalException>(bad.Build).Message));
    }
}
