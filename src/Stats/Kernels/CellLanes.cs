using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace GofStream.Stats.Kernels;

/// <summary>Eight neighbouring cells of one map at a time. Past the map's end, they read as 0 and are not written.</summary>
internal static class CellLanes
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes From(this double[] values, int cell) =>
        cell + Lane.Count <= values.Length ? Vector512.Create(values, cell) : Vector512.Create(Padded(values, cell));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes From(this float[] values, int cell)
    {
        var narrow = cell + Lane.Count <= values.Length ? Vector256.Create(values, cell) : Vector256.Create(Padded(values, cell));
        return Vector512.WidenLower(narrow.ToVector512Unsafe());
    }

    /// <summary>All bits set in the lanes of the cells that are in the set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes From(this bool[] cells, int cell)
    {
        var flags = cell + Lane.Count <= cells.Length ? cells.AsSpan(cell, Lane.Count) : Padded(cells, cell);
        var bytes = Vector512.Create(MemoryMarshal.Read<ulong>(MemoryMarshal.AsBytes(flags)));
        var ownByte = Vector512.Create(1UL, 1UL << 8, 1UL << 16, 1UL << 24, 1UL << 32, 1UL << 40, 1UL << 48, 1UL << 56);
        return Vector512.Equals(bytes & ownByte, ownByte).AsDouble();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Put(this double[] values, int cell, Lanes lanes)
    {
        if (!lanes.TryCopyTo(values.AsSpan(cell)))
        {
            PutLast(values, cell, lanes);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Put(this float[] values, int cell, Lanes lanes)
    {
        var narrow = Vector512.Narrow(lanes, lanes);
        if (!narrow.GetLower().TryCopyTo(values.AsSpan(cell)))
        {
            PutLast(values, cell, narrow);
        }
    }

    public static double[] ToDoubles<T>(this ReadOnlySpan<T> values)
        where T : INumberBase<T>
    {
        var doubles = GC.AllocateUninitializedArray<double>(values.Length);
        TensorPrimitives.ConvertChecked(values, doubles.AsSpan());
        return doubles;
    }

    /// <summary>The sum of the lanes in their order, which no hardware changes.</summary>
    public static double Total(this Lanes lanes)
    {
        Span<double> values = stackalloc double[Lane.Count];
        lanes.CopyTo(values);
        return InOrder.Sum(values);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static T[] Padded<T>(T[] values, int cell)
    {
        var padded = new T[Lane.Count];
        values.AsSpan(cell).CopyTo(padded);
        return padded;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void PutLast<T>(T[] values, int cell, Vector512<T> lanes)
    {
        for (var lane = 0; cell + lane < values.Length; lane++)
        {
            values[cell + lane] = lanes[lane];
        }
    }
}
