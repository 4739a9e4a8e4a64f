namespace GofStream.Stats.Models;

/// <summary>
/// Integrates several probabilities of y together over a strip of x, with x measured by its share, which is finite and has no poles.
/// </summary>
/// <remarks>
/// Adaptive Simpson's rule with Richardson's correction. It looks at the ends of each panel, so it cannot miss a narrow ridge that
/// crosses the edge of a cell, and its weights are positive, so no probability is below 0.
/// </remarks>
internal static class StripIntegral
{
    /// <summary>The error that a panel may have before its correction, as a part of the strip's probability.</summary>
    public const double ForCells = 1e-5;

    /// <summary>The same for a distribution function, whose differences must keep some digits.</summary>
    public const double Fine = 1e-11;

    public static double[] Of(double from, double to, double tolerance, Func<double, double[]> valuesAt)
    {
        var first = valuesAt(from);
        var sums = new double[first.Length];
        if (to > from)
        {
            Add(from, to - from, first, valuesAt((from + to) / 2), valuesAt(to));
        }

        return sums;

        // The error is below the panel's width, so halving ends by itself.
        void Add(double start, double width, double[] left, double[] middle, double[] right)
        {
            var early = valuesAt(start + (width / 4));
            var late = valuesAt(start + (3 * width / 4));
            var largest = 0.0;
            for (var i = 0; i < sums.Length; i++)
            {
                largest = Math.Max(largest, Math.Abs(left[i] + right[i] + (6 * middle[i]) - (4 * (early[i] + late[i]))));
            }

            if (largest * width / 12 > tolerance * (to - from))
            {
                Add(start, width / 2, left, early, middle);
                Add(start + (width / 2), width / 2, middle, late, right);
                return;
            }

            for (var i = 0; i < sums.Length; i++)
            {
                sums[i] += width * ((7 * (left[i] + right[i])) + (32 * (early[i] + late[i])) + (12 * middle[i])) / 90;
            }
        }
    }
}
