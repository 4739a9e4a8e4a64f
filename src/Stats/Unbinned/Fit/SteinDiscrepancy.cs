using System.Numerics.Tensors;
using GofStream.Stats.Models;

namespace GofStream.Stats.Unbinned;

/// <summary>
/// KSD (Liu, Lee and Jordan): with the score s = ∇ ln f and a Gaussian kernel k whose bandwidth h is the median distance, the
/// mean over pairs of k · (sᵢ·sⱼ + (sᵢ − sⱼ)·(xᵢ − xⱼ)/h² + d/h² − r²/h⁴). Each coordinate is in units of the sample's
/// standard deviation.
/// In raw units the statistic's null distribution would follow a fitted scale, and the test would not hold its level.
/// </summary>
/// <remarks>Source: Liu, Lee and Jordan (2016), the kernelized Stein discrepancy; see docs/unbinned.md.</remarks>
internal static class SteinDiscrepancy
{
    /// <summary>Keeps the products of scores finite for a point that is absurdly far out.</summary>
    private const double SteepestScore = 1e100;

    public static void Compute(FitSample sample, Span<double> values)
    {
        var n = sample.Points.Count;
        var dimensions = sample.Points.Dimensions;
        var units = Array.ConvertAll(sample.Cloud.Columns, PointCloud.Deviation);
        var cloud = sample.Cloud.DividedBy(units);
        double[][] scores = [.. units.Select((unit, d) => Scores(sample, d, unit))];
        var perSquare = 1 / Math.Max(cloud.SquaredScales().Median, 1 / SteepestScore);
        var kernels = new double[n];
        var factors = new double[n];
        var sum = 0.0;
        for (var i = 1; i < n; i++)
        {
            var kernel = kernels.AsSpan(0, i);
            var factor = factors.AsSpan(0, i);
            cloud.SquaredDistances(i, kernel);
            TensorPrimitives.Multiply(kernel, -perSquare * perSquare, factor);
            TensorPrimitives.Add(factor, dimensions * perSquare, factor);
            for (var d = 0; d < dimensions; d++)
            {
                var s = scores[d];
                var x = cloud.Columns[d];
                for (var j = 0; j < factor.Length; j++)
                {
                    factor[j] += (s[i] * s[j]) + ((s[i] - s[j]) * (x[i] - x[j]) * perSquare);
                }
            }

            TensorPrimitives.Multiply(kernel, -perSquare / 2, kernel);
            Exponentials.OfNegative(kernel);
            sum += TensorPrimitives.Dot<double>(kernel, factor);
        }

        values[0] = n < 2 ? 0 : 2 * sum / (n * (n - 1.0));
    }

    /// <summary>By central differences; 0 at an edge of the support, where there is no slope.</summary>
    private static double[] Scores(FitSample sample, int coordinate, double unit)
    {
        var scores = new double[sample.Points.Count];
        var point = new double[sample.Points.Dimensions];
        var step = sample.StepAlong(coordinate);
        for (var i = 0; i < scores.Length; i++)
        {
            sample.Points[i].CopyTo(point);
            point[coordinate] += step;
            var above = Densities.Log(sample.Model, point);
            point[coordinate] -= 2 * step;
            var slope = (above - Densities.Log(sample.Model, point)) / (2 * step);
            scores[i] = double.IsFinite(slope) ? Math.Clamp(slope * unit, -SteepestScore, SteepestScore) : 0;
        }

        return scores;
    }
}
