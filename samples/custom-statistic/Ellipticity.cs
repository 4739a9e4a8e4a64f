using System.Numerics;
using GofStream.Stats;

namespace CustomStatistic;

/// <summary>A statistic of one's own: how strongly the distance from the origin swings twice around the circle.</summary>
internal sealed class Ellipticity : IPointFitStatistic
{
    public string Name => "Ellipticity";

    public double Compute(Points data, IPointModel model)
    {
        Complex[] points = [.. data.Column(0).Zip(data.Column(1), (x, y) => new Complex(x, y))];
        var mean = points.Average(point => point.Magnitude);
        var swing = points.Aggregate(
            Complex.Zero, (sum, point) => sum + Complex.FromPolarCoordinates(point.Magnitude - mean, 2 * point.Phase));
        return swing.Magnitude / data.Count;
    }
}
