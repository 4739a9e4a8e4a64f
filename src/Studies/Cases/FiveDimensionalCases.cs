using GofStream.Stats;
using static GofStream.Stats.CopulaFamily;
using static GofStream.Studies.Shapes;

namespace GofStream.Studies;

/// <summary>The paper's cases in five dimensions. Those for goodness of fit share names with cases in two, so they get a prefix.</summary>
internal static class FiveDimensionalCases
{
    private const int Size = 5;

    private static readonly Model Cube = Model.Uniform(Size);
    private static readonly Model Bell = Each(Model.Normal(0, 1));

    private static readonly Model[] UnequalNormals =
        [Model.Normal(0, 1), Model.Normal(0, 1), Model.Normal(0, 2), Model.Normal(1, 1), Model.Normal(0, 2)];

    public static IReadOnlyList<StudyCase> Fit { get; } =
    [
        Case("uniform.uniform-diagonal-n", Cube, new Blend(0.15, Stripe(Size, taper: 1, width: 0.2), Cube)),
        Case("uniform.uniform-diagonal-b", Cube, new Blend(0.15, Stripe(Size, taper: 5, width: 0.3), Cube)),
        Case("normal-ind.normal-corA", Bell, Gaussian(Pairs(0.15))),
        Case("normal-ind.normal-corB", Bell, Gaussian([0.15, 0.15, 0.15, 0.15, 0, 0, 0.15, 0, 0.15, 0.15])),
        Case("t-ind.t-cor", Student(0), Student(0.15)),
        Case("uniform.Frank", Cube, Tied(Frank, 1)),
        Case("uniform.Clayton", Cube, Tied(Clayton, 0.6)),
        Case("uniform.Gumbel", Cube, Tied(Gumbel, 1.1)),
        Case("uniform.Joe", Cube, Tied(Joe, 1.15)),
        Reweighted("mix.uniform.Clayton", Cube, Tied(Clayton, 8), 0.25),
        Reweighted("mix.Clayton.Gumbel", Tied(Clayton, 8), Tied(Gumbel, 1.175), 0.25),
        Reweighted("mix.uniform.Frank", Cube, Tied(Frank, 20), 0.25),
        Reweighted("mix.Clayton.Frank", Tied(Clayton, 8), Tied(Frank, 20), 0.04),
        Reweighted("mix.Frank.Gumbel", Tied(Frank, 20), Tied(Gumbel, 2), 0.15),
        Reweighted("mix.Frank.Joe", Tied(Frank, 20), Tied(Joe, 2), 0.15),

        // Despite its name, the paper's case shifts every coordinate.
        Case("normal.normal-shift-one.marginal", Bell, Each(Model.Normal(0.35, 1))),
        Case("normal.shift-all.marginal", Bell, Each(Model.Normal(0.25, 1))),
        Case("normal.normal-stretch-one.marginal", Bell, Led(Model.Normal(0, Math.Sqrt(1.75)))),
        Case("normal.stretch-all.marginal", Bell, Each(Model.Normal(0, Math.Sqrt(1.5)))),
        Case("normal.stretch-shift-one.marginal", Bell, Led(Model.Normal(0.3, Math.Sqrt(1.3)))),
        Case("normal.stretch-shift-all.marginal", Bell, Each(Model.Normal(0.2, Math.Sqrt(1.2)))),
        Case("uniform.rotated-uniform.marginal", Cube, TurnedPairs(0.125)),
        Case("uniform.beta-one.marginal", Cube, Each(Model.Beta(1, 1.25))),
        Case("uniform.beta-two.marginal", Cube, Each(Model.Beta(1.35, 1.35))),
        Reshaped("uniform.all-normal.marginal", 1, 1.45, UnequalNormals),
        Reshaped("beta22.all-normal.marginal", 2, 3, UnequalNormals),
        Reshaped(
            "uniform.all-beta.marginal",
            1,
            1.25,
            [Model.Beta(1, 2), Model.Beta(2, 2), Model.Beta(0.5, 1), Model.Beta(3, 2), Model.Beta(1, 0.5)]),
        Reshaped("uniform.all-exp.marginal", 1, 1.45, [.. new double[] { 1, 2, 2, 3, 1 }.Select(rate => Model.Exponential(rate))]),
        Reshaped(
            "uniform.all-gamma.marginal",
            1,
            0.7,
            [Model.Gamma(2, 2), Model.Gamma(2, 3), Model.Gamma(3, 2), Model.Gamma(3, 3), Model.Gamma(3, 4)]),
        Reshaped(
            "uniform.different.marginal", 1, 0.7, [Model.Gamma(2, 2), Model.Normal(0, 1), Unit, Model.Uniform(1, 3), Model.Beta(0.5, 1)]),
    ];

    public static IReadOnlyList<StudyCase> TwoSample { get; } =
    [
        Samples("NormalD5", Bell, Gaussian(Pairs(0.3))),
        Samples("tD5", Student(0), Student(0.3)),
        Samples("FrankD5", Cube, Tied(Frank, 1.7)),
        Samples("ClaytonD5", Cube, Tied(Clayton, 0.5)),
        Samples("GumbelD5", Cube, Tied(Gumbel, 1.25)),
        Samples("JoeD5", Cube, Tied(Joe, 1.4)),
        Samples("UniformFrankD5", Cube, Mix(0.7, Cube, Tied(Frank, 5))),
        Samples("FrankClaytonD5", Tied(Frank, 5), Mix(0.5, Tied(Frank, 5), Tied(Clayton, 5))),
        Samples("FrankJoeD5", Tied(Frank, 5), Tied(Joe, 3)),
        Samples("UniformExponentialM5", Each(Model.Exponential(1)), Each(Model.Exponential(1.175))),
        .. Transformed("Frank"),

        // The paper's cases of this name draw from Frank's copula too.
        .. Transformed("Clayton"),
    ];

    private static StudyCase Case(string name, IPointModel nullModel, IPointModel alternative) =>
        new($"5d.{name}", nullModel, alternative, FitCases.Points);

    private static StudyCase Samples(string name, IPointModel first, IPointModel second) => new(name, first, second, TwoSampleCases.Points);

    private static StudyCase Reweighted(string name, Model first, Model second, double weight) =>
        Case(name, Mix(0.5, first, second), Mix(weight, first, second));

    /// <summary>Independent Beta(a, a) values through the quantile functions of the targets.</summary>
    private static StudyCase Reshaped(string name, double nullShape, double shape, Model[] targets)
    {
        Model With(double a) => Model.Product([.. targets.Select(target => a == 1 ? target : new Warped(Model.Beta(a, a), target))]);

        return Case(name, With(nullShape), With(shape));
    }

    /// <summary>The first coordinate stays uniform, and the others change their distribution.</summary>
    private static StudyCase[] Transformed(string name)
    {
        static Model With(Model rest) => Model.Copula(Frank, 3, [Unit, rest, rest, rest, rest]);
        static IPointModel Changed(Model rest, Func<double, double> map) => Moved(With(rest), point =>
        {
            foreach (ref var value in point[1..])
            {
                value = map(value);
            }
        });

        return
        [
            Samples($"{name}ExponentialM5", Changed(Model.Exponential(1), Folded), Changed(Model.Exponential(1.4), Folded)),
            Samples($"{name}LinearM5", With(Unit), Changed(Unit, share => Sloped(share, 0.4))),
            Samples($"{name}NormalM5", With(Model.Normal(0, 1)), With(Model.Normal(0, 1.25))),
        ];
    }

    private static Model Each(Model marginal) => Model.Product([.. Enumerable.Repeat(marginal, Size)]);

    private static Model Led(Model first) => Model.Product([first, .. Enumerable.Repeat(Model.Normal(0, 1), Size - 1)]);

    private static Model Tied(CopulaFamily family, double theta) => Model.Copula(family, theta, [.. Enumerable.Repeat(Unit, Size)]);

    private static Parameter[] Pairs(double correlation) => [.. Enumerable.Repeat<Parameter>(correlation, Size * (Size - 1) / 2)];

    private static Model Gaussian(Parameter[] correlations) => Model.Normal([0, 0, 0, 0, 0], [1, 1, 1, 1, 1], correlations);

    private static Model Student(double correlation) => Model.StudentT(5, [0, 0, 0, 0, 0], [1, 1, 1, 1, 1], Pairs(correlation));

    private static IPointModel TurnedPairs(double angle)
    {
        var pair = Turned(angle);
        return Drawn(Size, (random, point) =>
        {
            pair.Draw(random, point[..2]);
            pair.Draw(random, point[2..4]);
            Unit.Draw(random, point[4..]);
        });
    }
}
