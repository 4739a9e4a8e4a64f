using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using GofStream.Stats.Distributions;
using GofStream.Stats.Kernels;

namespace GofStream.Stats.Sampling;

/// <summary>A count's distribution as an alias table, without the counts that are rarer than 1e-17 of the commonest.</summary>
internal readonly struct CountTable(AliasTable alias, double firstCount)
{
    /// <summary>Larger tables would fall out of the cache, and lose to a rejection sampler.</summary>
    public const int MaxSlots = 10_000;

    private const double Negligible = 1e-17;

    /// <summary>About the slots that a distribution of this variance takes, and no fewer.</summary>
    public static double SlotsFor(double variance) => (18 * Math.Sqrt(variance)) + 16;

    [MethodImpl(Lane.Hot)]
    public static CountTable Of<TLaw>(TLaw law)
        where TLaw : struct, ICountLaw
    {
        var reach = (int)SlotsFor(law.Variance);
        Span<double> weights = stackalloc double[(2 * reach) + 1];
        var centre = Math.Clamp(Math.Round(law.Mean), law.Min, law.Max);
        var first = reach;
        var last = reach;
        weights[reach] = 1;
        for (var count = centre; count < law.Max && weights[last] > Negligible && last < 2 * reach; count++, last++)
        {
            weights[last + 1] = weights[last] * law.Ratio(count);
        }

        for (var count = centre; count > law.Min && weights[first] > Negligible && first > 0; count--, first--)
        {
            weights[first - 1] = weights[first] * (1 / law.Ratio(count - 1));
        }

        return new CountTable(new AliasTable(weights[first..(last + 1)]), centre - (reach - first));
    }

    /// <summary>Adds an independent draw to every lane of some cells.</summary>
    [MethodImpl(Lane.Hot)]
    [SkipLocalsInit]
    public unsafe void AddTo(Span<Lanes> counts, ReadOnlySpan<int> cells, ref LaneRandom source)
    {
        var random = source;
        var slotMask = Vector512.Create((ulong)alias.Slots.Length - 1);
        var aliasMask = Vector512.Create(AliasTable.AliasMask);
        var offset = Lane.Of(firstCount - Lane.IntegerBase);

        // The stack is aligned less strictly than a vector. One that straddled two cache lines would double this loop's time.
        var room = stackalloc Lanes[2];
        var at = (ulong*)((nuint)(room + 1) & ~(nuint)(sizeof(Lanes) - 1));
        var isSmall = Avx512F.IsSupported && alias.Slots.Length is 16 or 32;
        fixed (ulong* slots = alias.Slots)
        {
            foreach (var cell in cells)
            {
                var bits = random.Next();
                var own = bits & slotMask;
                var slot = isSmall ? Permute(slots, alias.Slots.Length, own) : Gather(slots, own, at);
                var index = Vector512.ConditionalSelect(Vector512.LessThan(bits | aliasMask, slot), own, slot & aliasMask);
                counts[cell] += (index | Vector512.Create(Lane.IntegerBits)).AsDouble() + offset;
            }
        }

        source = random;
    }

    /// <summary>.NET has no portable gather, so the indices go through memory. They must lie within the table.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static unsafe Vector512<ulong> Gather(ulong* slots, Vector512<ulong> indices, ulong* at)
    {
        indices.Store(at);
        return Vector512.Create(
            slots[at[0]], slots[at[1]], slots[at[2]], slots[at[3]], slots[at[4]], slots[at[5]], slots[at[6]], slots[at[7]]);
    }

    /// <summary>The same from 16 or 32 slots, which the small means of a second layer have.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static unsafe Vector512<ulong> Permute(ulong* slots, int length, Vector512<ulong> indices)
    {
        var low = Avx512F.PermuteVar8x64x2(Vector512.Load(slots), indices, Vector512.Load(slots + 8));
        var high = Avx512F.PermuteVar8x64x2(Vector512.Load(slots + length - 16), indices, Vector512.Load(slots + length - 8));
        return Vector512.ConditionalSelect(Vector512.LessThan(indices, Vector512.Create(16UL)), low, high);
    }
}
