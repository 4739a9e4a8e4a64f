using GofStream.Stats.Models;

namespace GofStream.Stats.Unbinned;

/// <summary>The data or one replicate with its model, and what several methods derive from them. Not thread-safe.</summary>
internal sealed class FitSample(Points points, IPointModel model)
{
    public Points Points => points;

    public IPointModel Model => model;

    public PointCloud Cloud => field ??= PointCloud.Of(points);

    /// <summary>
    /// Two dimensions after Rosenblatt's transform, F(x) and F(y | x): uniform on the unit square if the model is
    /// right.
    /// </summary>
    public PointCloud Rosenblatt => field ??= Transform();

    /// <summary>A step for derivatives along a coordinate: far above rounding, and far below the size of the data.</summary>
    public double StepAlong(int coordinate)
    {
        var min = Cloud.Columns[coordinate].Min();
        var max = Cloud.Columns[coordinate].Max();
        return Math.Max(2e-5 * ((max / 2) - (min / 2)), Math.Max(1e-12 * Math.Max(-min, max), 1e-100));
    }

    private PointCloud Transform()
    {
        var u = new double[points.Count];
        var v = new double[points.Count];
        var step = StepAlong(0);
        for (var i = 0; i < u.Length; i++)
        {
            var x = points[i][0];
            var y = points[i][1];
            u[i] = Marginals.Cdf(model, 0, x);
            v[i] = (model as Model)?.ConditionalCdf(x, y) is { } exact && !double.IsNaN(exact) ? exact : Differenced(x, y, step);
        }

        return new PointCloud([u, v]);
    }

    /// <summary>
    /// F(y | x) in a thin strip around x. Where the model has nothing in the strip, y's own distribution stands in.
    /// </summary>
    private double Differenced(double x, double y, double step)
    {
        var strip = Marginals.Cdf(model, 0, x + step) - Marginals.Cdf(model, 0, x - step);
        return strip > 0
            ? Math.Clamp((model.Cdf([x + step, y]) - model.Cdf([x - step, y])) / strip, 0, 1)
            : Marginals.Cdf(model, 1, y);
    }
}
