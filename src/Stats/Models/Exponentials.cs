using System.Numerics.Tensors;

namespace GofStream.Stats.Models;

internal static class Exponentials
{
    /// <summary>Lower arguments leave the vector path, and their results make later products slow subnormal numbers.</summary>
    public const double LeastArgument = -300;

    /// <summary>Replaces each value, which is at most 0, by its exponential.</summary>
    public static void OfNegative(Span<double> values)
    {
        TensorPrimitives.Max(values, LeastArgument, values);
        TensorPrimitives.Exp<double>(values, values);
    }
}
