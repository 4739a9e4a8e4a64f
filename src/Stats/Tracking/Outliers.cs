using GofStream.Stats.Kernels;

namespace GofStream.Stats.Tracking;

/// <summary>Takes out of a few windows the counts that jump far from a cell's median. What gets there by small steps stays.</summary>
internal static class Outliers
{
    private const double WithinSigmas = 4, WithinFraction = 0.2;

    /// <summary>From so many entries on, the median takes the place of an outlier. Below, it would be too low.</summary>
    private const double WellFilled = 10;

    /// <summary>Copies of the windows without outliers, and with 0 in the cells that are not live.</summary>
    public static double[][] Remove(IReadOnlyList<double[]> windows, bool[] live)
    {
        var scales = Scales(windows, live);
        double[][] cleaned = [.. windows.Select(_ => new double[live.Length])];
        foreach (var cell in Enumerable.Range(0, live.Length).Where(cell => live[cell]))
        {
            var counts = Clean([.. windows.Select(window => window[cell])], scales);
            for (var index = 0; index < windows.Count; index++)
            {
                cleaned[index][cell] = counts[index];
            }
        }

        return cleaned;
    }

    private static double[] Scales(IReadOnlyList<double[]> windows, bool[] live)
    {
        double[] totals = [.. windows.Select(window => window.SumOver(live))];
        double[] medians = [.. live.Select((_, cell) => Quantile.Of(windows.Count, index => windows[index][cell] / totals[index], 0.5))];

        // One hot cell may hold most of a window's entries. But sparse cells have a median of 0, and then only the totals are of use.
        var sum = medians.SumOver(live);
        if (sum == 0 || (sum < 0.5 && 2 * medians.Count(median => median > 0) < live.Length))
        {
            return totals;
        }

        var shares = Array.ConvertAll(medians, median => median / sum);
        return [.. windows.Select(window => new ShapeFit(window, shares, [], [], live, Dispersion.Poisson).Scale)];
    }

    private static double[] Clean(double[] counts, double[] scales)
    {
        // Of two, either may be the odd one.
        if (counts.Length < 3)
        {
            return counts;
        }

        var median = Quantile.Of(counts.Length, index => counts[index] / scales[index], 0.5);
        double Distance(int index) => Math.Abs((counts[index] / scales[index]) - median);
        var spread = ShapeFit.MedianToDeviation * Quantile.Of(counts.Length, Distance, 0.5);
        var start = Enumerable.Range(0, counts.Length).MinBy(Distance);
        var typicalScale = InOrder.Sum(scales) / scales.Length;
        foreach (var step in (ReadOnlySpan<int>)[1, -1])
        {
            for (var index = start + step; index >= 0 && index < counts.Length; index += step)
            {
                var expected = scales[index] * median;
                var neighbour = scales[index] * counts[index - step] / scales[index - step];
                var counting = Math.Sqrt(expected + Math.Max(1, scales[index] / typicalScale));
                var reach = Math.Max(WithinSigmas * Math.Max(scales[index] * spread, counting), WithinFraction * expected);
                if (Math.Abs(counts[index] - expected) > reach && Math.Abs(counts[index] - neighbour) > reach / 2)
                {
                    counts[index] = expected >= WellFilled ? expected : Math.Clamp(counts[index], expected - reach, expected + reach);
                }
            }
        }

        return counts;
    }
}
