using GofStream.Stats.Sampling;

namespace GofStream.Stats;

/// <summary>
/// A <see cref="Random"/> whose sequence is the same on every platform and .NET version (xoshiro256++, Blackman and Vigna).
/// Not thread-safe, and not for secrets.
/// </summary>
public sealed class SeededRandom : Random
{
    private Xoshiro generator;

    /// <summary>One of the independent streams of a seed.</summary>
    public SeededRandom(long seed, long stream = 0) => Restart(seed, stream);

    internal ref Xoshiro Generator => ref generator;

    /// <summary>Moves to the start of a stream, without allocating.</summary>
    public void Restart(long seed, long stream)
    {
        var state = Mix((ulong)seed) ^ Mix(~(ulong)stream * 0xD1342543DE82EF95);
        const ulong Step = 0x9E3779B97F4A7C15;
        generator = new Xoshiro(Mix(state += Step), Mix(state += Step), Mix(state += Step), Mix(state + Step));
    }

    /// <summary>64 random bits.</summary>
    public ulong NextBits() => generator.Next();

    /// <inheritdoc/>
    public override double NextDouble() => generator.NextDouble();

    /// <inheritdoc/>
    public override int Next() => Next(int.MaxValue);

    /// <inheritdoc/>
    public override int Next(int maxValue) => (int)NextInt64(maxValue);

    /// <inheritdoc/>
    public override int Next(int minValue, int maxValue) => (int)NextInt64(minValue, maxValue);

    /// <inheritdoc/>
    public override long NextInt64() => NextInt64(long.MaxValue);

    /// <inheritdoc/>
    public override long NextInt64(long maxValue) => NextInt64(0, maxValue);

    /// <inheritdoc/>
    public override long NextInt64(long minValue, long maxValue)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(minValue, maxValue);
        return minValue + (long)Below((ulong)(maxValue - minValue));
    }

    /// <inheritdoc/>
    public override void NextBytes(byte[] buffer) => NextBytes(buffer.AsSpan());

    /// <inheritdoc/>
    public override void NextBytes(Span<byte> buffer)
    {
        foreach (ref var value in buffer)
        {
            value = (byte)(NextBits() >> 56);
        }
    }

    /// <inheritdoc/>
    protected override double Sample() => NextDouble();

    /// <summary>Exactly uniform below a bound, by Lemire's multiplication.</summary>
    internal ulong Below(ulong bound)
    {
        var high = Math.BigMul(NextBits(), bound, out var low);
        while (low < bound && low < (0 - bound) % bound)
        {
            high = Math.BigMul(NextBits(), bound, out low);
        }

        return high;
    }

    private static ulong Mix(ulong z)
    {
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }
}
