using System.Numerics;

namespace GofStream.Stats.Calibration;

/// <summary>Order statistics in linear time. On small grids a branching selection would cost as much as the simulation.</summary>
internal static class Selection
{
    /// <summary>How many values are at or above a cut, the smallest of those, and the largest of the others.</summary>
    public static (int Count, double Last, double Next) Split(ReadOnlySpan<double> values, double cut)
    {
        var (high, low) = (new Vector<double>(double.PositiveInfinity), new Vector<double>(double.NegativeInfinity));
        var (counts, lasts, nexts) = (Vector<long>.Zero, high, low);
        var i = 0;
        for (; i <= values.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            var some = new Vector<double>(values[i..]);
            var above = Vector.GreaterThanOrEqual(some, new Vector<double>(cut));
            counts -= above;
            lasts = Vector.MinNative(lasts, Vector.ConditionalSelect(above, some, high));
            nexts = Vector.MaxNative(nexts, Vector.ConditionalSelect(above, low, some));
        }

        var (count, last, next) = ((int)Vector.Sum(counts), high[0], low[0]);
        for (var lane = 0; lane < Vector<double>.Count; lane++)
        {
            (last, next) = (Math.Min(last, lasts[lane]), Math.Max(next, nexts[lane]));
        }

        foreach (var value in values[i..])
        {
            (count, last, next) = value >= cut ? (count + 1, Math.Min(last, value), next) : (count, last, Math.Max(next, value));
        }

        return (count, last, next);
    }

    /// <summary>The k-th largest value, counting from 1, and the one after it (−∞ after the last).</summary>
    public static (double Value, double Next) Largest(ReadOnlySpan<double> values, int k, Span<double> scratch)
    {
        var below = double.NegativeInfinity;
        while (true)
        {
            var (first, middle, end) = (values[0], values[values.Length / 2], values[^1]);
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
