using GofStream.Stats;
using static GofStream.Stats.CopulaFamily;
using static GofStream.Studies.Shapes;

namespace GofStream.Studies;

/// <summary>The paper's goodness-of-fit cases in two dimensions, under its names.</summary>
internal static class FitCases
{
    public const int Points = 250;

    private static readonly Model Arcsine = Model.Beta(0.5, 0.5).Within([0.01], [0.99]);

    public static IReadOnlyList<StudyCase> All { get; } =
    [
        Case("uniform.uniform-diagonal-n", Square, Mix(0.3, Stripe(2, taper: 1, width: 0.2), Square)),
        Case("uniform.uniform-diagonal-b", Square, Mix(0.3, Stripe(2, taper: 5, width: 0.3), Square)),
        Case("normal-ind.normal-cor", StandardNormal, Correlated(0.35)),
        Case("t-ind.t-cor", T5(0), T5(0.35)),
        Case("uniform.Frank", Square, Copula(Frank, 2)),
        Case("uniform.Clayton", Square, Copula(Clayton, 0.6)),
        Case("uniform.Gumbel", Square, Copula(Gumbel, 1.25)),
        Case("uniform.Galambos", Square, Copula(Galambos, 0.6)),
        Case("uniform.HuslerReiss", Square, Copula(HuslerReiss, 0.95)),
        Case("uniform.Joe", Square, Copula(Joe, 1.55)),
        Reweighted("mix.Clayton.Gumbel", Copula(Clayton, 8), Copula(Gumbel, 1.175), 0.25),
        Reweighted("mix.uniform.Frank", Square, Copula(Frank, 20), 0.25),
        Reweighted("mix.Clayton.Frank", Copula(Clayton, 8), Copula(Frank, 8), 0.04),
        Reweighted("mix.Frank.Gumbel", Copula(Frank, 20), Copula(Gumbel, 2), 0.15),
        Reweighted("mix.Frank.Joe", Copula(Frank, 20), Copula(Joe, 2), 0.15),
        Case("normal.normal-shift-one.marginal", StandardNormal, Normals(0, 0.35, 1, 1)),
        Case("normal.normal-shift-both.marginal", StandardNormal, Normals(0.25, 0.25, 1, 1)),
        Case("normal.normal-stretch-one.marginal", StandardNormal, Normals(0, 0, 1.75, 1)),
        Case("normal.normal-stretch-both.marginal", StandardNormal, Normals(0, 0, 1.5, 1.5)),
        Case("normal.stretch-shift-one.marginal", StandardNormal, Normals(0.3, 0, 1.3, 1)),
        Case("normal.stretch-shift-two.marginal", StandardNormal, Normals(0.15, 0.15, 1.15, 1.15)),
        Case("uniform.rotated-uniform.marginal", Square, Turned(0.125)),
        Case("uniform.beta-one.marginal", Square, Both(Model.Beta(1, 1.25))),
        Case("uniform.beta-two.marginal", Square, Both(Model.Beta(1.35, 1.35))),
        Faster("uni-exp-1.uni-exp-l.marginal", Unit),
        Faster("exp-exp-1.exp-exp-l.marginal", Model.Exponential(1)),
        Narrower("beta-nor-1.beta-nor-mean.marginal", x => Model.Normal(x, 1)),
        Narrower("beta-nor-1.beta-nor-sd.marginal", x => Model.Normal(0, x)),
        Narrower("beta-beta-2.beta-beta-a.marginal", x => Model.Beta(x + 1, x + 1)),
        Case(
            "beta05.normal.marginal",
            Model.Conditional(Arcsine, x => Model.Normal(2 * x, 1)),
            Model.Conditional(Arcsine, x => Model.Normal(2 * x, 1.4))),
    ];

    private static StudyCase Case(string name, IPointModel nullModel, IPointModel alternative) =>
        new(name, nullModel, alternative, Points);

    private static StudyCase Reweighted(string name, Model first, Model second, double weight) =>
        Case(name, Mix(0.5, first, second), Mix(weight, first, second));

    private static StudyCase Faster(string name, Model alongX) => Case(
        name,
        Model.Conditional(alongX, x => Model.Exponential(x + 1)),
        Model.Conditional(alongX, x => Model.Exponential(1.35 * (x + 1))));

    private static StudyCase Narrower(string name, Func<double, Model> yGivenX) =>
        Case(name, Model.Conditional(Model.Beta(2, 2), yGivenX), Model.Conditional(Model.Beta(3.25, 3.25), yGivenX));
}
