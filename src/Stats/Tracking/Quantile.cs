using GofStream.Stats.Calibration;

namespace GofStream.Stats.Tracking;

/// <summary>Quantiles that are cheap enough to take many times in every window.</summary>
internal static class Quantile
{
    /// <summary>A quantile of the values that are not NaN, or 0. Of many, it looks at a few hundred.</summary>
    public static double Of(int length, Func<int, double> valueOf, double fraction)
    {
        const int MostLookedAt = 400;
        const long PrimeAboveAnyGrid = 2_654_435_761;
        Span<double> sample = stackalloc double[MostLookedAt];
        var count = 0;
        for (var step = 0; step < length && count < MostLookedAt; step++)
        {
            // Steps of a large prime visit every index once, in a scattered order.
            var value = valueOf(length <= MostLookedAt ? step : (int)(step * PrimeAboveAnyGrid % length));
            if (!double.IsNaN(value))
            {
                sample[count++] = value;
            }
        }

        return count == 0 ? 0 : Selection.Largest(sample[..count], count - (int)(fraction * (count - 1)), scratch: sample).Value;
    }
}
