using GofStream.Stats;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using static GofStream.Studies.Shapes;

namespace GofStream.Studies;

/// <summary>
/// Alternatives that nobody chose: waves, spots and bands whose place, width and sign are drawn by lot. Each multiplies the
/// null's density by exp(strength · pattern), and all are equally far from it, so they differ only in which test suits them.
/// </summary>
internal static class RandomCases
{
    private const int Count = 30;

    /// <summary>The default tests' weights were chosen on cases from another seed. Keep these out of any tuning.</summary>
    private const long Seed = 1;

    /// <summary>Four times the squared Hellinger distance, times the points: the noncentrality of a test that sees all of it.</summary>
    private const double Evidence = 25;

    /// <summary>A hole of this strength is as good as empty, and cannot be made any plainer.</summary>
    private const double MostStrength = 6;

    private const int GridSide = 48;

    private delegate double Pattern(double x, double y);

    public static IReadOnlyList<StudyCase> Fit { get; } = Build(Problem.Fit);

    public static IReadOnlyList<StudyCase> TwoSample { get; } = Build(Problem.TwoSample);

    private static StudyCase[] Build(Problem problem)
    {
        (string Name, Func<Random, Pattern> Draw)[] kinds = [("waves", Waves), ("spot", Spot), ("band", Band)];

        // Two samples of n points say as much as n / 2 points and a model.
        var (points, telling) = problem == Problem.Fit
            ? (FitCases.Points, FitCases.Points)
            : (TwoSampleCases.Points, TwoSampleCases.Points / 2);
        return [.. Enumerable.Range(0, Count).Select(index =>
        {
            var kind = kinds[index % kinds.Length];
            var random = new SeededRandom(Seed, (2 * index) + (int)problem);
            IPointModel? changed = null;
            while (changed is null)
            {
                changed = Tilted(kind.Draw(random), Evidence / telling);
            }

            var name = $"{kind.Name}-{(index / kinds.Length) + 1}";
            return index % 2 == 0
                ? new StudyCase($"uniform.{name}", Square, changed, points)
                : new StudyCase($"normal.{name}", StandardNormal, Mapped(changed, (x, y) => (Probit(x), Probit(y))), points);
        })];
    }

    /// <summary>The unit square with the pattern at that distance from uniform; null where the pattern is too slight.</summary>
    private static IPointModel? Tilted(Pattern pattern, double distance)
    {
        double[] values = [.. Enumerable.Range(0, GridSide * GridSide).Select(
            cell => pattern(((cell / GridSide) + 0.5) / GridSide, ((cell % GridSide) + 0.5) / GridSide))];
        double Shortfall(double strength) => distance - (8 * (1
            - (values.Average(value => Math.Exp(strength * value / 2)) / Math.Sqrt(values.Average(value => Math.Exp(strength * value))))));

        if (Shortfall(MostStrength) > 0)
        {
            return null;
        }

        var strength = FindRoots.OfFunction(Shortfall, 0, MostStrength);
        var top = values.Max();
        return Thinned(Square, (x, y) => Math.Exp(strength * (pattern(x, y) - top)));
    }

    /// <summary>A smooth random field, whose correlation length is from half a bin of five to the whole square.</summary>
    private static Pattern Waves(Random random)
    {
        var length = LogUniform(random, 0.1, 1);
        (double X, double Y, double Phase)[] waves = [.. Enumerable.Range(0, 8).Select(
            _ => (Normal.Sample(random, 0, 1 / length), Normal.Sample(random, 0, 1 / length), Math.Tau * random.NextDouble()))];
        return (x, y) => waves.Sum(wave => Math.Cos((wave.X * x) + (wave.Y * y) + wave.Phase)) / 2;
    }

    private static Pattern Spot(Random random)
    {
        var centreX = random.NextDouble();
        var centreY = random.NextDouble();
        var profile = Profile(random, 0.03, 0.3);
        return (x, y) => profile(double.Hypot(x - centreX, y - centreY));
    }

    private static Pattern Band(Random random)
    {
        var centreX = random.NextDouble();
        var centreY = random.NextDouble();
        var profile = Profile(random, 0.02, 0.2);
        var (sine, cosine) = Math.SinCos(Math.PI * random.NextDouble());
        return (x, y) => profile((cosine * (x - centreX)) + (sine * (y - centreY)));
    }

    /// <summary>A Gaussian bump or dip, as a function of the distance from its middle.</summary>
    private static Func<double, double> Profile(Random random, double leastWidth, double mostWidth)
    {
        var sign = random.Next(2) == 0 ? 1 : -1;
        var width = LogUniform(random, leastWidth, mostWidth);
        return distance => sign * Math.Exp(-0.5 * distance * distance / (width * width));
    }

    private static double LogUniform(Random random, double least, double most) => least * Math.Pow(most / least, random.NextDouble());

    private static double Probit(double share) => Normal.InvCDF(0, 1, Math.Max(share, double.Epsilon));
}
