global using Lanes = System.Runtime.Intrinsics.Vector512<double>;

using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace GofStream.Stats.Kernels;

/// <summary>
/// Eight replicates side by side, one in each lane of a vector. The width is the same on all hardware, where .NET splits it into
/// the widest vectors there are, so a seed gives the same replicates on x64 and Arm.
/// </summary>
internal static class Lane
{
    public const int Count = 8;

    /// <summary>For loops that must not spend their first thousands of calls as unoptimised code.</summary>
    public const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;

    /// <summary>2^52: a double with these bits and an integer in its mantissa is 2^52 plus that integer.</summary>
    public const ulong IntegerBits = 0x4330_0000_0000_0000;

    public const double IntegerBase = 1L << 52;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Of(double value) => Vector512.Create(value);

    /// <summary>The same memory, indexed <c>cell * Count + lane</c>.</summary>
    public static Span<double> Flat(Span<Lanes> cells) => MemoryMarshal.Cast<Lanes, double>(cells);

    /// <summary>a · b + c, rounded once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes MulAdd(Lanes a, Lanes b, Lanes c) => Vector512.FusedMultiplyAdd(a, b, c);

    /// <summary>
    /// The natural logarithm of positive finite values, to 1e-13 of the result; finite at 0. Unlike <c>Vector512.Log</c> it has no
    /// special cases to branch on, and gives the same digits on all hardware.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Log(Lanes value)
    {
        // value = 2^exponent · m with m in [√½, √2), and ln m = 2 atanh((m − 1) / (m + 1)).
        const ulong RootHalf = 0x3FE6_A09E_667F_3BCD, One = 0x3FF0_0000_0000_0000, Mantissa = (1UL << 52) - 1;
        var bits = value.AsUInt64() + Vector512.Create(One - RootHalf);
        var exponent = ((bits >>> 52) | Vector512.Create(IntegerBits)).AsDouble() - Of(IntegerBase + 1023);
        var m = ((bits & Vector512.Create(Mantissa)) + Vector512.Create(RootHalf)).AsDouble();
        var s = (m - Lanes.One) / (m + Lanes.One);
        var s2 = s * s;
        var s4 = s2 * s2;
        var even = MulAdd(MulAdd(MulAdd(Of(2.0 / 13), s4, Of(2.0 / 9)), s4, Of(2.0 / 5)), s4, Of(2.0));
        var odd = MulAdd(MulAdd(MulAdd(Of(2.0 / 15), s4, Of(2.0 / 11)), s4, Of(2.0 / 7)), s4, Of(2.0 / 3));
        return MulAdd(exponent, Of(0.6931471805599453), s * MulAdd(odd, s2, even));
    }

    /// <summary>The exponential of values between −700 and 700, to 1e-15 of the result. It has no branches either.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Exp(Lanes value)
    {
        // value = exponent · ln 2 + r. Adding 1.5 · 2^52 rounds the exponent, and leaves it in the lowest bits.
        var shifted = MulAdd(value, Of(1.4426950408889634), Of(1.5 * IntegerBase));
        var exponent = shifted - Of(1.5 * IntegerBase);
        var r = MulAdd(exponent, Of(-2.3190468138462996e-17), MulAdd(exponent, Of(-0.6931471805599453), value));

        // Taylor's series, as cosh r + sinh r.
        var r2 = r * r;
        var even = MulAdd(MulAdd(MulAdd(Of(1.0 / 479001600), r2, Of(1.0 / 3628800)), r2, Of(1.0 / 40320)), r2, Of(1.0 / 720));
        var odd = MulAdd(MulAdd(Of(1.0 / 39916800), r2, Of(1.0 / 362880)), r2, Of(1.0 / 5040));
        even = MulAdd(MulAdd(MulAdd(even, r2, Of(1.0 / 24)), r2, Of(0.5)), r2, Lanes.One);
        odd = MulAdd(MulAdd(MulAdd(odd, r2, Of(1.0 / 120)), r2, Of(1.0 / 6)), r2, Lanes.One);
        return (MulAdd(odd, r, even).AsUInt64() + (shifted.AsUInt64() << 52)).AsDouble();
    }
}
