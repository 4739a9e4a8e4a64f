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

    public static IPointModel Drawn(Func<Random, (double X, double Y)> draw) => new DrawnModel(draw);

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

    private sealed class DrawnModel(Func<Random, (double X, double Y)> draw) : IPointModel
    {
        public int Dimensions => 2;

        public void Draw(Random random, Span<double> point) => (point[0], point[1]) = draw(random);
    }
}
