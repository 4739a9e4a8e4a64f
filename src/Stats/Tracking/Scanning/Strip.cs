using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using GofStream.Stats.Binned.Regions;
using GofStream.Stats.Kernels;

namespace GofStream.Stats.Tracking;

/// <summary>Running <see cref="Sums"/> along y, kept as three arrays in one, so that eight intervals can be read at once.</summary>
internal readonly struct Strip(int bins)
{
    private const int Parts = 3;

    private readonly double[] values = new double[Parts * EdgesFor(bins)];

    /// <summary>Whole vectors, with room to read one from the last edge.</summary>
    private readonly int edges = EdgesFor(bins);

    /// <summary>The sums over the bins before an edge.</summary>
    public Sums this[int edge]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            ref var first = ref At(edge, length: 1);
            return new(first, Unsafe.Add(ref first, edges), Unsafe.Add(ref first, 2 * edges));
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set
        {
            ref var first = ref At(edge, length: 1);
            first = value.Observed;
            Unsafe.Add(ref first, edges) = value.Expected;
            Unsafe.Add(ref first, 2 * edges) = value.Usual;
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
        ref var first = ref At(start, width + Lane.Count);
        var expected = Across(ref Unsafe.Add(ref first, edges), width);
        var usual = Across(ref Unsafe.Add(ref first, 2 * edges), width);
        return (Across(ref first, width), Vector512.MaxNative(Residuals.Bound(side, expected, usual), Lanes.Zero));
    }

    [MethodImpl(Lane.Hot)]
    public void SetToDifference(Strip last, Strip first)
    {
        var differences = MemoryMarshal.Cast<double, Lanes>(values.AsSpan());
        var from = MemoryMarshal.Cast<double, Lanes>(last.values)[..differences.Length];
        var less = MemoryMarshal.Cast<double, Lanes>(first.values)[..differences.Length];
        for (var at = 0; at < differences.Length; at++)
        {
            differences[at] = from[at] - less[at];
        }
    }

    private static int EdgesFor(int bins) => Lane.Count * (((bins + Lane.Count - 1) / Lane.Count) + 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Across(ref double start, int width) =>
        Vector512.LoadUnsafe(ref start, (uint)width) - Vector512.LoadUnsafe(ref start);

    /// <summary>One check of the bounds serves all three parts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref double At(int edge, int length)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((ulong)(uint)edge + (uint)length, (ulong)(uint)edges);
        return ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(values), edge);
    }
}
