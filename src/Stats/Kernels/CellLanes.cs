using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace GofStream.Stats.Kernels;

/// <summary>Eight neighbouring cells of one map at a time. Past the map's end, they read as 0 and are not written.</summary>
/// <remarks>Even the end of a map makes no call, since around one the compiler keeps a loop's vectors in memory.</remarks>
internal static class CellLanes
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes From(this ReadOnlySpan<double> values, int cell) =>
        IsWhole(values.Length, cell) ? Vector512.LoadUnsafe(ref MemoryMarshal.GetReference(values), (uint)cell) : Last(values, cell);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes From(this ReadOnlySpan<float> values, int cell) => Vector512.WidenLower(IsWhole(values.Length, cell)
        ? Vector256.LoadUnsafe(ref MemoryMarshal.GetReference(values), (uint)cell).ToVector512Unsafe()
        : Last(values, cell));

    /// <summary>All bits set in the lanes of the cells that are in the set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes From(this ReadOnlySpan<bool> cells, int cell)
    {
        var flags = IsWhole(cells.Length, cell)
            ? Unsafe.ReadUnaligned<ulong>(ref Unsafe.As<bool, byte>(ref Unsafe.Add(ref MemoryMarshal.GetReference(cells), (uint)cell)))
            : LastFlags(cells, cell);
        var ownByte = Vector512.Create(1UL, 1UL << 8, 1UL << 16, 1UL << 24, 1UL << 32, 1UL << 40, 1UL << 48, 1UL << 56);
        return Vector512.Equals(Vector512.Create(flags) & ownByte, ownByte).AsDouble();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Put(this Span<double> values, int cell, Lanes lanes)
    {
        if (IsWhole(values.Length, cell))
        {
            lanes.StoreUnsafe(ref MemoryMarshal.GetReference(values), (uint)cell);
        }
        else
        {
            PutLast(values, cell, lanes);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Put(this Span<float> values, int cell, Lanes lanes)
    {
        var narrow = Vector512.Narrow(lanes, lanes);
        if (IsWhole(values.Length, cell))
        {
            narrow.GetLower().StoreUnsafe(ref MemoryMarshal.GetReference(values), (uint)cell);
        }
        else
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

    [MethodImpl(Lane.Hot)]
    public static double Total(this ReadOnlySpan<double> values)
    {
        var sum = Lanes.Zero;
        for (var cell = 0; cell < values.Length; cell += Lane.Count)
        {
            sum += values.From(cell);
        }

        return sum.Total();
    }

    [MethodImpl(Lane.Hot)]
    public static double Total(this ReadOnlySpan<float> values)
    {
        var sum = Lanes.Zero;
        for (var cell = 0; cell < values.Length; cell += Lane.Count)
        {
            sum += values.From(cell);
        }

        return sum.Total();
    }

    /// <summary>The sum of the lanes in their order, which no hardware changes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Total(this Lanes lanes) =>
        lanes[0] + lanes[1] + lanes[2] + lanes[3] + lanes[4] + lanes[5] + lanes[6] + lanes[7];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsWhole(int length, int cell) => (ulong)(uint)cell + Lane.Count <= (uint)length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<T> Last<T>(ReadOnlySpan<T> values, int cell)
    {
        var lanes = Vector512<T>.Zero;
        for (var lane = 0; cell + lane < values.Length; lane++)
        {
            lanes = lanes.WithElement(lane, values[cell + lane]);
        }

        return lanes;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong LastFlags(ReadOnlySpan<bool> cells, int cell)
    {
        var flags = 0UL;
        for (var lane = 0; cell + lane < cells.Length; lane++)
        {
            flags |= (cells[cell + lane] ? 1UL : 0) << (8 * lane);
        }

        return flags;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void PutLast<T>(Span<T> values, int cell, Vector512<T> lanes)
    {
        for (var lane = 0; cell + lane < values.Length; lane++)
        {
            values[cell + lane] = lanes[lane];
        }
    }
}
