using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GofStream.Stats.Binned.Regions;
using GofStream.Stats.Kernels;

namespace GofStream.Stats.Tracking;

/// <summary>Running <see cref="Sums"/> along y, kept as three arrays in one, so that eight intervals can be read at once.</summary>
internal readonly struct Strip
{
    private readonly double[] values;
    private readonly int stride;

    public Strip(int bins)
    {
        stride = bins + 1;

        // Whole vectors, with room to read one from the last edge.
        values = new double[Lane.Count * ((((3 * stride) - 2) / Lane.Count) + 2)];
    }

    /// <summary>The sums over the bins before an edge.</summary>
    public Sums this[int edge]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(values[edge], values[stride + edge], values[(2 * stride) + edge]);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set
        {
            values[edge] = value.Observed;
            values[stride + edge] = value.Expected;
            values[(2 * stride) + edge] = value.Usual;
        }
    }

    public Sums this[Interval y]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => this[y.End] - this[y.Start];
    }

    /// <summary>What was seen in the intervals of one width from eight starts in a row, and the bound on one side.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (Lanes Observed, Lanes Bound) Sliding(Side side, int start, int width)
    {
        var bound = Residuals.Bound(side, Across(stride + start, width), Across((2 * stride) + start, width));
        return (Across(start, width), Vector512.MaxNative(bound, Lanes.Zero));
    }

    [MethodImpl(Lane.Hot)]
    public void SetToDifference(Strip last, Strip first)
    {
        for (var at = 0; at < values.Length; at += Lane.Count)
        {
            (Vector512.Create(last.values, at) - Vector512.Create(first.values, at)).CopyTo(values, at);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Lanes Across(int at, int width) => Vector512.Create(values, at + width) - Vector512.Create(values, at);
}
