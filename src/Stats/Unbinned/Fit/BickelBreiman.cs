using System.Numerics.Tensors;
using GofStream.Stats.Models;
using MathNet.Numerics;

namespace GofStream.Stats.Unbinned;

/// <summary>
/// BB: U = exp(−n f(x) V), with V the volume of the ball that reaches x's nearest neighbour, is nearly uniform under the model.
/// The statistic is the mean of (U₍ⱼ₎ − j/n)².
/// </summary>
/// <remarks>Source: Bickel and Breiman (1983), as in Rolke, <i>Power Studies</i>.</remarks>
internal static class BickelBreiman
{
    public static void Compute(FitSample sample, Span<double> values)
    {
        var n = sample.Points.Count;
        var half = sample.Points.Dimensions / 2.0;
        var logFactor = Math.Log(n) + (half * Math.Log(Math.PI)) - SpecialFunctions.GammaLn(half + 1);
        var squares = new double[n];
        var uniforms = new double[n];
        for (var i = 0; i < n; i++)
        {
            sample.Cloud.SquaredDistances(i, squares);
            squares[i] = double.PositiveInfinity;
            var logVolume = half * Math.Log(TensorPrimitives.Min<double>(squares));
            var logMass = logFactor + logVolume + Densities.Log(sample.Model, sample.Points[i]);

            // 0 times infinity: a repeated point at a pole of the density, or a lone point where there is none.
            uniforms[i] = double.IsNaN(logMass) ? 1 : Math.Exp(-Math.Exp(logMass));
        }

        Array.Sort(uniforms);
        values[0] = uniforms.Select((u, j) => Math.Pow(u - ((j + 1.0) / n), 2)).Average();
    }
}
