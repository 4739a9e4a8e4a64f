using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GofStream.Stats.Kernels;

namespace GofStream.Stats.Sampling;

/// <summary>xoshiro256++ (Blackman and Vigna). A hot loop copies it to a local, so that the state stays in registers.</summary>
internal struct Xoshiro(ulong s0, ulong s1, ulong s2, ulong s3)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Next()
    {
        var result = BitOperations.RotateLeft(s0 + s3, 23) + s0;
        var shifted = s1 << 17;
        s2 ^= s0;
        s3 ^= s1;
        s1 ^= s2;
        s0 ^= s3;
        s2 ^= shifted;
        s3 = BitOperations.RotateLeft(s3, 45);
        return result;
    }

    /// <summary>Uniform on [0, 1).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double NextDouble() => (long)(Next() >> 11) * (1.0 / (1L << 53));
}

/// <summary>An independent <see cref="Xoshiro"/> in each lane.</summary>
internal struct LaneRandom(SeededRandom seeds)
{
    private Vector512<ulong> s0 = Seed(seeds), s1 = Seed(seeds), s2 = Seed(seeds), s3 = Seed(seeds);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector512<ulong> Next()
    {
        var sum = s0 + s3;
        var result = ((sum << 23) | (sum >>> 41)) + s0;
        var shifted = s1 << 17;
        s2 ^= s0;
        s3 ^= s1;
        s1 ^= s2;
        s0 ^= s3;
        s2 ^= shifted;
        s3 = (s3 << 45) | (s3 >>> 19);
        return result;
    }

    /// <summary>Uniform on (0, 1).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes NextDouble() => ((Next() >>> 12) | Lanes.One.AsUInt64()).AsDouble() - Lane.Of(1 - (1.0 / (1L << 53)));

    private static Vector512<ulong> Seed(SeededRandom seeds)
    {
        Span<ulong> bits = stackalloc ulong[Lane.Count];
        foreach (ref var lane in bits)
        {
            lane = seeds.NextBits();
        }

        return Vector512.Create<ulong>(bits);
    }
}
