using System.Numerics.Tensors;

namespace GofStream.Stats.Models;

internal static class Exponentials
{
    /// <summary>Lower arguments leave the vector path, and their results make later products slow subnormal numbers.</summary>
    public const double LeastArgument = -300;

    /// <summary>eˣ − 1, to the last digits also near 0, where MathNet's Expm1 ends its series several digits early.</summary>
    public static double MinusOne(double x)
    {
        if (Math.Abs(x) > 0.25)
        {
            return Math.Exp(x) - 1;
        }

        var tanh = Math.Tanh(x / 2);
        return 2 * tanh / (1 - tanh);
    }

    /// <summary>Replaces each value, which is at most 0, by its exponential.</summary>
    public static void OfNegative(Span<double> values)
    {
        TensorPrimitives.Max(values, LeastArgument, values);
        TensorPrimitives.Exp<double>(values, values);
    }
}
