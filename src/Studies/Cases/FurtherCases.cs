using GofStream.Stats;
using static GofStream.Studies.Shapes;

namespace GofStream.Studies;

/// <summary>
/// Alternatives of kinds that the paper lacks: local faults, periodic structure, and changes of shape that keep means
/// and variances.
/// They lie off the edges of the usual bins. Two samples of 200 say less than 250 points and a model, so they get larger changes.
/// </summary>
internal static class FurtherCases
{
    public static IReadOnlyList<StudyCase> Fit { get; } = Build(FitCases.Points, size: 1);

    public static IReadOnlyList<StudyCase> TwoSample { get; } = Build(TwoSampleCases.Points, size: 1.5);

    private static StudyCase[] Build(int points, double size)
    {
        StudyCase Flat(string name, IPointModel alternative) => new(name, Square, alternative, points);
        StudyCase Kept(string name, Func<double, double, double> efficiency) => Flat(name, Thinned(Square, efficiency));
        StudyCase Bell(string name, IPointModel alternative) => new(name, StandardNormal, alternative, points);

        var bend = 0.3 * size;
        var gap = 0.6 + (0.2 * size);
        var core = 0.92 - (0.16 * size);
        return
        [
            Flat("hot-spot",
                Mix(0.065 * size * Math.Sqrt(size), Model.Normal([0.33, 0.72], [0.03, 0.03]).Within([0, 0], [1, 1]), Square)),
            Flat("hot-line", Mix(0.12 * size, Model.Product(Model.Uniform(0.66, 0.69), Unit), Square)),
            Kept("dead-block", (x, y) => Math.Max(Math.Abs(x - 0.64), Math.Abs(y - 0.27)) < 0.135 * Math.Sqrt(size) ? 0 : 1),
            Kept("dead-stripe", (_, y) => Math.Abs(y - 0.47) < 0.055 * size ? 0 : 1),
            Kept("gradient", (x, y) => 1 - (0.3 * Math.Sqrt(size) * (x + 1 - y))),
            Kept("ripple", (x, y) => (1 + (0.45 * size * double.SinPi((3.4 * x) + (1.4 * y)))) / 2),
            Kept("chequers", (x, y) => (1 + (0.62 * size * double.SinPi(3 * x) * double.SinPi(3 * y))) / 2),
            Kept("ring", (x, y) => Math.Abs(double.Hypot(x - 0.45, y - 0.55) - 0.3) < 0.06 ? 1 : 1 / (1 + (1.4 * size * size))),
            Bell(
                "banana", Mapped(StandardNormal, (x, y) => (x, (y + (bend * ((x * x) - 1))) / Math.Sqrt(1 + (2 * bend * bend))))),
            Bell("two-peaks", Mix(0.5, Normals(-gap, 0, 1 - (gap * gap), 1), Normals(gap, 0, 1 - (gap * gap), 1))),
            Bell("halo", Mix(0.8, Normals(0, 0, core * core, core * core), Halo(core))),
            Bell("cross", Mix(0.5, Correlated(0.4 + (0.3 * size)), Correlated(-0.4 - (0.3 * size)))),
        ];
    }

    /// <summary>The wide fifth of a mixture whose variance is 1.</summary>
    private static Model Halo(double core) => Both(Model.Normal(0, Math.Sqrt((1 - (0.8 * core * core)) / 0.2)));
}
