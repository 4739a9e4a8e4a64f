using GofStream.Stats;

namespace GofStream.Studies;

/// <summary>The vocabulary of the case tables.</summary>
internal static class Shapes
{
    public static Model Unit { get; } = Model.Uniform(0, 1);

    public static Model Square { get; } = Model.Uniform(2);

    public static Model StandardNormal { get; } = Normals(0, 0, 1, 1);

    public static Model Normals(double meanX, double meanY, double varianceX, double varianceY) =>
        Model.Product(Model.Normal(meanX, Math.Sqrt(varianceX)), Model.Normal(meanY, Math.Sqrt(varianceY)));

    public static Model Correlated(double correlation) => Model.Normal([0, 0], [1, 1], [correlation]);

    public static Model T5(double correlation) => Model.StudentT(5, [0, 0], [1, 1], [correlation]);

    public static Model Both(Model marginal) => Model.Product(marginal, marginal);

    public static Model Copula(CopulaFamily family, double theta) => Model.Copula(family, theta, Unit, Unit);

    public static Model Mix(double weight, Model first, Model second) =>
        Model.Mixture(new(first, weight), new(second, 1 - weight));

    public static IPointModel Mix(double weight, IPointModel first, IPointModel second) =>
        Drawn(random => One(random.NextDouble() < weight ? first : second, random));

    public static IPointModel Drawn(int dimensions, Action<Random, Span<double>> draw) => new DrawnModel(dimensions, draw);

    public static IPointModel Drawn(Func<Random, (double X, double Y)> draw) =>
        Drawn(2, (random, point) => (point[0], point[1]) = draw(random));

    public static IPointModel Moved(IPointModel model, Action<Span<double>> move) => Drawn(model.Dimensions, (random, point) =>
    {
        model.Draw(random, point);
        move(point);
    });

    /// <summary>A stripe along the diagonal, reflected at the sides of the cube.</summary>
    public static IPointModel Stripe(int dimensions, double taper, double width) => Moved(Model.Uniform(dimensions), point =>
    {
        var x = point[0];
        foreach (ref var value in point[1..])
        {
            var y = Math.Abs(x + ((1 - (taper * (x - 0.5) * (x - 0.5))) * width * ((2 * value) - 1)));
            value = Math.Min(y, 2 - y);
        }
    });

    /// <summary>The quantile function of the density 2sy + 1 − s.</summary>
    public static double Sloped(double share, double slope) =>
        2 * share / (1 - slope + Math.Sqrt(((1 - slope) * (1 - slope)) + (4 * slope * share)));

    /// <summary>How the paper keeps an exponential value below 3.</summary>
    public static double Folded(double value) => value > 3 ? 3 / value : value;

    public static IPointModel Mapped(IPointModel model, Func<double, double, (double X, double Y)> map) => Drawn(random =>
    {
        var (x, y) = One(model, random);
        return map(x, y);
    });

    /// <summary>Keeps each point with a probability that depends on its place.</summary>
    public static IPointModel Thinned(IPointModel model, Func<double, double, double> efficiency) => Drawn(random =>
    {
        while (true)
        {
            var (x, y) = One(model, random);
            if (random.NextDouble() < efficiency(x, y))
            {
                return (x, y);
            }
        }
    });

    /// <summary>The unit square, turned clockwise about the origin.</summary>
    public static IPointModel Turned(double angle)
    {
        var (sine, cosine) = Math.SinCos(angle);
        return Mapped(Square, (x, y) => ((cosine * x) + (sine * y), (cosine * y) - (sine * x)));
    }

    public static (double X, double Y) One(IPointModel model, Random random)
    {
        Span<double> point = stackalloc double[2];
        model.Draw(random, point);
        return (point[0], point[1]);
    }

    private sealed class DrawnModel(int dimensions, Action<Random, Span<double>> draw) : IPointModel
    {
        public int Dimensions => dimensions;

        public void Draw(Random random, Span<double> point) => draw(random, point);
    }
}
