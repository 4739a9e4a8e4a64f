using System.Runtime.CompilerServices;
using GofStream.Stats.Kernels;

namespace GofStream.Stats.Sampling;

/// <summary>
/// Adds or removes entries one at a time. <c>counts</c> starts at one lane's first cell, so that cell c is at <c>c * Lane.Count</c>.
/// </summary>
internal static class SingleEntries
{
    /// <summary>Adds entries to cells in proportion to fixed weights.</summary>
    [MethodImpl(Lane.Hot)]
    public static void Add(Span<double> counts, long entries, AliasTable cells, ref Xoshiro source)
    {
        var random = source;
        for (; entries > 0; entries--)
        {
            counts[cells.Pick(random.Next()) * Lane.Count]++;
        }

        source = random;
    }

    /// <summary>Removes entries uniformly, by rejection. No count may be above <c>bound</c> times its cell's weight.</summary>
    [MethodImpl(Lane.Hot)]
    public static void Remove(Span<double> counts, long entries, AliasTable cells, double[] weights, double bound, ref Xoshiro source)
    {
        var random = source;
        while (entries > 0)
        {
            var cell = cells.Pick(random.Next());
            ref var count = ref counts[cell * Lane.Count];
            var taken = random.NextDouble() * bound * weights[cell] < count ? 1 : 0;
            count -= taken;
            entries -= taken;
        }

        source = random;
    }

    /// <summary>Adds entries uniformly from those of a pool that are not yet counted. <c>cells</c> follows the pool.</summary>
    [MethodImpl(Lane.Hot)]
    public static void AddFromPool(Span<double> counts, long entries, AliasTable cells, double[] pool, ref Xoshiro source)
    {
        var random = source;
        while (entries > 0)
        {
            var cell = cells.Pick(random.Next());
            ref var count = ref counts[cell * Lane.Count];
            var taken = random.NextDouble() * pool[cell] >= count ? 1 : 0;
            count += taken;
            entries -= taken;
        }

        source = random;
    }
}
