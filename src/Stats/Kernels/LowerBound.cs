using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GofStream.Stats.Kernels;

/// <summary>
/// A positive number in 32 bits, rounded down by at most three parts in a million: the upper half of a double. It fills a vector in
/// one load, where a float would need converting.
/// </summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct LowerBound(double value)
{
    private readonly uint bits = (uint)(BitConverter.DoubleToUInt64Bits(value) >> 32) - 2;

    public Lanes InLanes
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Vector512.Create(bits).AsDouble();
    }
}
