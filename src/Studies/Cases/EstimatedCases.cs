using GofStream.Stats;
using MathNet.Numerics.Statistics;
using static GofStream.Stats.CopulaFamily;
using static GofStream.Stats.Parameter;
using static GofStream.Studies.Shapes;

namespace GofStream.Studies;

/// <summary>The paper's goodness-of-fit cases with estimated parameters. Some share names with plain cases, so all get a prefix.</summary>
internal static class EstimatedCases
{
    private static readonly Model HeavyTails = Model.StudentT(8, [0, 0], [1, 1]);
    private static readonly Model Standard = Model.Normal(0, 1);
    private static readonly Model FreeWidth = Model.Normal(0, FitFrom(1));
    private static readonly Model FreeRate = Model.Exponential(FitFrom(1));
    private static readonly Model Hump = Symmetric(2);

    public static IReadOnlyList<StudyCase> All { get; } =
    [
        Case(
            "normal-sigma.t",
            new(Model.Normal([0, 0], [1, 1], [FitFrom(0.5)]), data => [Correlation.Pearson(data.Column(0), data.Column(1))]),
            HeavyTails),
        Striped(Frank, 2, 0.75),
        Striped(Clayton, 2.5, 0.6),
        Striped(Gumbel, 1.5, 0.5),
        Striped(Galambos, 1.5, 0.8),
        Striped(HuslerReiss, 1, 0.45),
        Striped(Joe, 2, 0.5),
        Mixed("uniform.Frank", 0.5, Square, Copula(Frank, 2), Copula(Frank, 15)),
        Mixed("Clayton.Frank", 0.5, Copula(Clayton, 2.5), Copula(Frank, 2), Copula(Frank, 15)),
        Mixed("Clayton.Clayton", 0.75, Copula(Clayton, 2), Copula(Clayton, 5), Copula(Clayton, 35)),
        Mixed("uniform.Joe", 0.5, Square, Copula(Joe, 5), Copula(Joe, 25)),
        Mixed("uniform.Plackett", 0.5, Square, Copula(Plackett, 0.9), Copula(Plackett, 0.1)),
        Case(
            "Clayton.marginal.normal-sigma",
            new(Model.Copula(Clayton, 2, FreeWidth, Unit), data => [data.Column(0).StandardDeviation()]),
            Model.Copula(Clayton, 2, Model.Normal(0.25, 1), Unit)),
        Case(
            "Gumbel.marginal.normal-sigma",
            new(Model.Copula(Gumbel, 2, FreeWidth, FreeWidth), data => OfEach(data, column => column.StandardDeviation())),
            Model.Copula(Gumbel, 2, Model.Normal(0.25, 1), Model.Normal(0.25, 1))),
        Case(
            "Joe.marginal.exponential",
            new(Model.Copula(Joe, 4, FreeRate, FreeRate), data => OfEach(data, column => 1 / column.Average())),
            Model.Copula(Joe, 4, Model.Gamma(1.35, 1), Model.Gamma(1.35, 1))),
        Case(
            "normal-mean.t.marginal",
            new(Model.Product(Model.Normal(FitFrom(1), 1), Standard), data => [data.Column(0).Average()]),
            HeavyTails),
        BothChanged("normal", Clayton, 2, Standard, Model.Normal(0, 1.2)),
        BothChanged("exponential", Joe, 2, Model.Exponential(1), Model.Exponential(1.2)),
        BothChanged("beta22", Plackett, 0.9, Hump, Symmetric(2.75)),
        BothChanged("dblexp", Frank, 2, Peak(1), Peak(1.35)),
        Changed("linear", Frank, 2, [Ramp(0.5), Unit], [Ramp(0.9), Unit]),
        Changed("truncexp", Joe, 2, [Falling(1), Unit], [Falling(2), Unit]),
        Changed("betaa1", Clayton, 2, [Unit, Model.Beta(2, 1)], [Unit, Model.Beta(2.5, 1)]),
        Regression(
            "beta22.normal-mean",
            (Hump, Symmetric(3.5)),
            ("mean", 0),
            (x, mean) => Model.Normal(mean, x),
            data => Mean(data, (x, y) => y / (x * x)) / Mean(data, (x, _) => 1 / (x * x))),
        Regression(
            "beta22.normal-sd",
            (Hump, Symmetric(3)),
            ("sd", 1),
            (x, sd) => Model.Normal(x, sd),
            data => RootMeanSquare(data, (x, y) => y - x)),
        Regression(
            "beta22.lognormal-mean",
            (Hump, Symmetric(3)),
            ("mu", 0),
            (x, mu) => Model.LogNormal(mu, (x + 1) / 10),
            data => Mean(data, (x, y) => Math.Log(y) / Math.Pow(x + 1, 2)) / Mean(data, (x, _) => 1 / Math.Pow(x + 1, 2))),
        Regression(
            "beta22.lognormal-sd",
            (Hump, Symmetric(3)),
            ("sigma", 1),
            (x, sigma) => Model.LogNormal((x + 1) / 100, sigma),
            data => RootMeanSquare(data, (x, y) => Math.Log(y) - ((x + 1) / 100))),
        Regression(
            "beta22.exponential",
            (Hump, Symmetric(3.5)),
            ("rate", 2),
            (x, rate) => Model.Exponential(rate * (x + 1)),
            data => 1 / Mean(data, (x, y) => (x + 1) * y)),
        Regression(
            "exp1.normal-sd",
            (Falling(1), Falling(3)),
            ("sd", 1),
            (x, sd) => Model.Normal(x + 1, sd),
            data => RootMeanSquare(data, (x, y) => y - x - 1)),

        // Beta(0.3, 0.3) comes so close to 1 that it would be rounded to it, where the null's density is infinite.
        Regression(
            "beta05.gamma",
            (Symmetric(0.5), Symmetric(0.3).Within([0], [1 - 1e-15])),
            ("rate", 1),
            (x, rate) => Model.Gamma(x + 1, rate),
            data => Mean(data, (x, _) => x + 1) / Mean(data, (_, y) => y)),
    ];

    private static StudyCase Case(string name, EstimatedModel nullModel, IPointModel alternative) =>
        new($"est.{name}", nullModel, alternative, FitCases.Points);

    private static StudyCase Striped(CopulaFamily family, double theta, double share) => Case(
        $"{family}.{family}",
        ByRanks(family, theta, [Unit, Unit]),
        new Blend(share, Stripe(2, taper: 1, width: 0.1), Copula(family, theta)));

    private static StudyCase Mixed(string name, double weight, Model first, Model second, Model changed)
    {
        double[] Weights(Points data)
        {
            var found = Estimators.Weight(first, second, data);
            return [found, 1 - found];
        }

        var family = Model.Mixture(new(first, FitFrom(weight)), new(second, FitFrom(1 - weight)));
        return Case($"mix.{name}", new(family, Weights), new Blend(0.5, first, changed));
    }

    private static StudyCase BothChanged(string name, CopulaFamily family, double theta, Model marginal, Model changed) =>
        Changed(name, family, theta, [marginal, marginal], [changed, changed]);

    private static StudyCase Changed(string name, CopulaFamily family, double theta, Model[] marginals, Model[] changed) =>
        Case($"{family}.marginal.{name}.marginal", ByRanks(family, theta, marginals), Model.Copula(family, theta, changed));

    /// <summary>y depends on x through the estimated parameter, and the alternative changes the distribution of x.</summary>
    private static StudyCase Regression(
        string name,
        (Model Null, Model Alternative) x,
        (string Name, double Value) parameter,
        Func<double, double, Model> yGivenX,
        Func<Points, double> estimate)
    {
        var parameters = new Dictionary<string, Parameter> { [parameter.Name] = FitFrom(parameter.Value) };
        Model With(Model alongX) => Model.Conditional(alongX, parameters, (at, values) => yGivenX(at, values[0]), name);

        return Case($"{name}.marginal", new(With(x.Null), data => [estimate(data)]), With(x.Alternative));
    }

    private static EstimatedModel ByRanks(CopulaFamily family, double theta, Model[] marginals) =>
        new(Model.Copula(family, FitFrom(theta), marginals), data => [Estimators.ThetaByRanks(family, data)]);

    private static Model Symmetric(double shape) => Model.Beta(shape, shape);

    private static Model Peak(double rate) => Model.Laplace(0, 1 / rate).Within([-2], [2]);

    private static Model Falling(double rate) => Model.Exponential(rate).Within([0], [1]);

    /// <summary>The density 2sx + 1 − s.</summary>
    private static Model Ramp(double slope) => Mix(slope, Model.Beta(2, 1), Unit);

    private static double[] OfEach(Points data, Func<double[], double> estimate) => [estimate(data.Column(0)), estimate(data.Column(1))];

    private static double Mean(Points data, Func<double, double, double> value) => data.Column(0).Zip(data.Column(1), value).Average();

    private static double RootMeanSquare(Points data, Func<double, double, double> residual) =>
        Math.Sqrt(Mean(data, (x, y) => Math.Pow(residual(x, y), 2)));
}
