using GofStream.Stats.Calibration;

namespace GofStream.Stats.Tracking;

/// <summary>Quantiles that are cheap enough to take many times in every window.</summary>
internal static class Quantile
{
    /// <summary>A quantile of the values that are not NaN, or 0. Of many, it looks at a few hundred.</summary>
    public static double Of(int length, Func<int, double> valueOf, double fraction) =>
        Of(length, valueOf, static (valueOf, index) => valueOf(index), fraction);

    public static double Of(ReadOnlySpan<double> values, double fraction) =>
        Of(values.Length, values, static (values, index) => values[index], fraction);

    private static double Of<T>(int length, T source, Func<T, int, double> valueOf, double fraction)
        where T : allows ref struct
    {
        const int MostLookedAt = 400;
        const long PrimeAboveAnyGrid = 2_654_435_761;
        Span<double> sample = stackalloc double[MostLookedAt];
        var count = 0;

        // Steps of a large prime visit every index once, in a scattered order.
        var stride = length <= MostLookedAt ? 1 : (int)(PrimeAboveAnyGrid % length);
        for (int step = 0, index = 0; step < length && count < MostLookedAt; step++)
        {
            var value = valueOf(source, index);
            index += stride - (index + stride >= length ? length : 0);
            if (!double.IsNaN(value))
            {
                sample[count++] = value;
            }
        }

        return count == 0 ? 0 : Selection.Largest(sample[..count], count - (int)(fraction * (count - 1)), scratch: sample).Value;
    }
}
