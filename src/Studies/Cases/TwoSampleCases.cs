using GofStream.Stats;
using static GofStream.Stats.CopulaFamily;
using static GofStream.Studies.Shapes;

namespace GofStream.Studies;

/// <summary>The paper's two-sample cases in two dimensions, under its names.</summary>
internal static class TwoSampleCases
{
    public const int Points = 200;

    private static readonly (string Name, DalitzRegion Region)[] Decays =
    [
        ("Cleo", new(1.97, 0.4937, 0.4937, 0.1396)),
        ("PDG", new(3, 0.1396, 0.4976, 0.938)),
        ("Babar", new(3, 0.3099, 0.3101, 0.3094)),
    ];

    public static IReadOnlyList<StudyCase> All { get; } =
    [
        Case("NormalD2", StandardNormal, Correlated(0.6)),
        Case("tD2", T5(0).Within([-5, -5], [5, 5]), T5(0.6).Within([-5, -5], [5, 5])),
        Case("UniformMixtureD2", Square, Mix(0.35, ThinDiagonal(), Square)),
        Case("FrankD2", Square, Copula(Frank, 3.15)),
        Case("ClaytonD2", Square, Copula(Clayton, 3)),
        Case("GumbelD2", Square, Copula(Gumbel, 1.5)),
        Case("GalambosD2", Square, Copula(Galambos, 0.8)),
        Case("HuslerReissD2", Square, Copula(HuslerReiss, 2)),
        Reweighted("ClaytonGumbelD2", Copula(Clayton, 38), Copula(Gumbel, 1 / 0.85)),
        Reweighted("UniformFrankD2", Square, Copula(Frank, 20)),
        Case("ParetoSimplexD2", ParetoSimplex(1), ParetoSimplex(1.3)),
        Case("KhoudrajiClaytonD2", Khoudraji(0.2, 0.95), Khoudraji(0.7, 0.95)),
        Case("NormalUniformD2", Square, Mix(0.7, Copula(Normal, Math.Sin(Math.PI / 4)), Square)),
        Case("JoeD2", Square, Copula(Joe, 2)),
        .. Decays.Select(decay => Case($"Dalitz{decay.Name}D2", decay.Region.Flat, decay.Region.WithDiagonal(0.325))),
        Case("NormalShiftM", StandardNormal, Normals(0, 0.5, 1, 1)),
        Case("NormalStretchM", StandardNormal, Normals(0, 0, 1, 2)),
        Case("UniformRotateM", Square, Turned(0.175)),
        Case("UniformBetaM", Square, Both(Model.Beta(1.7, 1.7))),
        Case("TruncExponentialM", Both(Model.Exponential(1).Within([0], [2])), Both(Model.Exponential(1.5).Within([0], [2]))),
        .. Decays.Select(decay => Case($"Dalitz{decay.Name}M", decay.Region.Flat, decay.Region.WithBands(0.0875))),
        .. Transformed(Frank, 3, rate: 1.7, slope: 0.5, sd: 1.5),
        .. Transformed(Clayton, 3, rate: 1.7, slope: 0.5, sd: 1.5),
        .. Transformed(Galambos, 2.5, rate: 1.4, slope: 0.65, sd: 1.42),
    ];

    private static StudyCase Case(string name, IPointModel first, IPointModel second) => new(name, first, second, Points);

    private static StudyCase Reweighted(string name, Model first, Model second) =>
        Case(name, Mix(0.5, first, second), Mix(0.1, first, second));

    private static StudyCase[] Transformed(CopulaFamily family, double theta, double rate, double slope, double sd)
    {
        Model With(Model y) => Model.Copula(family, theta, Unit, y);
        IPointModel Decaying(double ofY) => Mapped(With(Model.Exponential(ofY)), (x, y) => (x, Folded(y)));

        return
        [
            Case($"{family}ExponentialM", Decaying(1), Decaying(rate)),
            Case($"{family}LinearM", With(Unit), Mapped(With(Unit), (x, y) => (x, Sloped(y, slope)))),
            Case($"{family}NormalM", With(Model.Normal(0, 1)), With(Model.Normal(0, sd))),
        ];
    }

    private static IPointModel ThinDiagonal() =>
        Mapped(Model.Product(Unit, Model.Normal(0, 0.02)), (u, e) => (u + e, Math.Clamp(u - e, 0, 1)));

    /// <summary>McNeil and Nešlehová's copula from a Pareto radius and a point that is uniform on the simplex.</summary>
    private static IPointModel ParetoSimplex(double theta)
    {
        var a = 1 / theta;
        double Generator(double t) => t < 1 ? 1 - (a * t / (a + 1)) : Math.Pow(t, -a) / (a + 1);

        return Mapped(Square, (v, s) => (Generator(Math.Pow(v, -a) * s), Generator(Math.Pow(v, -a) * (1 - s))));
    }

    /// <summary>Khoudraji's asymmetric blend of independence and Clayton 6.</summary>
    private static IPointModel Khoudraji(double shapeX, double shapeY)
    {
        var clayton = Copula(Clayton, 6);
        return Drawn(random =>
        {
            double Blend(double tied, double shape) =>
                Math.Max(Math.Pow(random.NextDouble(), 1 / (1 - shape)), Math.Pow(tied, 1 / shape));

            var (u, v) = One(clayton, random);
            return (Blend(u, shapeX), Blend(v, shapeY));
        });
    }
}
