using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace GofStream.Stats.Kernels;

/// <summary>Helps maps that are larger than the processor's cache. It changes no result.</summary>
internal static class Cache
{
    /// <summary>Starts to fetch the value so many places after one. That may lie anywhere, since a prefetch never faults.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void Prefetch<T>(ref T value, int ahead = 0)
        where T : unmanaged
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch1((T*)Unsafe.AsPointer(ref value) + ahead);
        }
    }

    /// <summary>Zeroes vectors that are about to be added to. Plain stores leave them in the cache, which <c>memset</c> need not.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Clear(Span<Lanes> cells)
    {
        foreach (ref var cell in cells)
        {
            cell = Lanes.Zero;
        }
    }
}
