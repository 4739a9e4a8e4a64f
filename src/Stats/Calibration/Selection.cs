using System.Numerics;

namespace GofStream.Stats.Calibration;

/// <summary>Order statistics in linear time. On small grids a branching selection would cost as much as the simulation.</summary>
internal static class Selection
{
    /// <summary>How many values are at or above a cut, the smallest of those, and the largest of the others.</summary>
    public static (int Count, double Last, double Next) Split(ReadOnlySpan<double> values, double cut)
    {
        var high = new Vector<double>(double.PositiveInfinity);
        var low = new Vector<double>(double.NegativeInfinity);
        var counts = Vector<long>.Zero;
        var lasts = high;
        var nexts = low;
        var i = 0;
        for (; i <= values.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            var some = new Vector<double>(values[i..]);
            var above = Vector.GreaterThanOrEqual(some, new Vector<double>(cut));
            counts -= above;
            lasts = Vector.MinNative(lasts, Vector.ConditionalSelect(above, some, high));
            nexts = Vector.MaxNative(nexts, Vector.ConditionalSelect(above, low, some));
        }

        var count = (int)Vector.Sum(counts);
        var last = high[0];
        var next = low[0];
        for (var lane = 0; lane < Vector<double>.Count; lane++)
        {
            last = Math.Min(last, lasts[lane]);
            next = Math.Max(next, nexts[lane]);
        }

        foreach (var value in values[i..])
        {
            (count, last, next) = value >= cut ? (count + 1, Math.Min(last, value), next) : (count, last, Math.Max(next, value));
        }

        return (count, last, next);
    }

    /// <summary>The k-th largest value, counting from 1, and the one after it (−∞ after the last). The values may be the scratch.</summary>
    public static (double Value, double Next) Largest(ReadOnlySpan<double> values, int k, Span<double> scratch)
    {
        var below = double.NegativeInfinity;
        while (true)
        {
            var first = values[0];
            var middle = values[values.Length / 2];
            var end = values[^1];
            var pivot = Math.Max(Math.Min(first, middle), Math.Min(Math.Max(first, middle), end));
            var (atOrAbove, _, next) = Split(values, pivot);
            var kept = 0;
            if (k > atOrAbove)
            {
                k -= atOrAbove;
                foreach (var value in values)
                {
                    scratch[kept] = value;
                    kept += value < pivot ? 1 : 0;
                }
            }
            else
            {
                foreach (var value in values)
                {
                    scratch[kept] = value;
                    kept += value > pivot ? 1 : 0;
                }

                if (k > kept)
                {
                    return (pivot, k < atOrAbove ? pivot : Math.Max(next, below));
                }

                below = pivot;
            }

            values = scratch[..kept];
        }
    }
}
