using GofStream.Stats;

namespace CustomStatistic;

/// <summary>
/// A model of one's own: a blurred ring around the origin, whose radius is fitted. It can only draw, so the methods that need a
/// distribution function step aside, and the result says so.
/// </summary>
internal sealed class Ring(double radius, double squash = 0) : IPointModel
{
    private static readonly Model Blur = Model.Normal([0, 0], [1, 1]);

    public int Dimensions => 2;

    public IReadOnlyDictionary<string, double> Fitted => new Dictionary<string, double> { ["radius"] = radius };

    public void Draw(Random random, Span<double> point)
    {
        var (sine, cosine) = Math.SinCos(Math.Tau * random.NextDouble());
        Blur.Draw(random, point);
        point[0] += radius * (1 + squash) * cosine;
        point[1] += radius * (1 - squash) * sine;
    }

    // The blur adds 2 to the mean square distance from the origin.
    public IPointModel Fit(Points data) =>
        new Ring(Math.Sqrt(Math.Max(data.Values.ToArray().Sum(value => value * value) / data.Count - 2, 0)));
}
