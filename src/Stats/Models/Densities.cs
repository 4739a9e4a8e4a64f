namespace GofStream.Stats.Models;

internal static class Densities
{
    /// <summary>The logarithm of a density; from a built-in model without the underflow of its far tails.</summary>
    public static double Log(IPointModel model, ReadOnlySpan<double> point) =>
        model is Model builtIn ? builtIn.LogDensity(point) : Math.Log(model.Density(point));
}
