using System.Runtime.CompilerServices;
using GofStream.Stats.Kernels;

namespace GofStream.Stats.Sampling;

/// <summary>
/// Adds or removes entries one at a time. <c>counts</c> starts at one lane's first cell, so that cell c is at <c>c * Lane.Count</c>.
/// </summary>
/// <remarks>On a large map each entry misses the cache twice. Cells are picked in batches, so that the waits overlap.</remarks>
internal static class SingleEntries
{
    private const int BatchSize = 32;

    /// <summary>Adds entries to cells in proportion to fixed weights.</summary>
    [MethodImpl(Lane.Hot)]
    public static void Add(Span<double> counts, long entries, AliasTable cells, ref Xoshiro source)
    {
        var random = source;
        Span<int> batch = stackalloc int[BatchSize];
        for (; entries > 0; entries -= BatchSize)
        {
            var picked = batch[..(int)Math.Min(entries, BatchSize)];
            foreach (ref var cell in picked)
            {
                cell = cells.Pick(random.Next());
                Cache.Prefetch(ref counts[cell * Lane.Count]);
            }

            foreach (var cell in picked)
            {
                counts[cell * Lane.Count]++;
            }
        }

        source = random;
    }

    /// <summary>Removes entries uniformly, by rejection. No count may be above <c>bound</c> times its cell's weight.</summary>
    [MethodImpl(Lane.Hot)]
    public static void Remove(Span<double> counts, long entries, AliasTable cells, double[] weights, double bound, ref Xoshiro source)
    {
        Span<Candidate> batch = stackalloc Candidate[BatchSize];
        while (entries > 0)
        {
            foreach (var (cell, uniform) in Propose(batch, entries, counts, cells, weights, ref source))
            {
                ref var count = ref counts[cell * Lane.Count];
                var taken = uniform * bound * weights[cell] < count ? 1 : 0;
                count -= taken;
                entries -= taken;
            }
        }
    }

    /// <summary>Adds entries uniformly from those of a pool that are not yet counted. <c>cells</c> follows the pool.</summary>
    [MethodImpl(Lane.Hot)]
    public static void AddFromPool(Span<double> counts, long entries, AliasTable cells, double[] pool, ref Xoshiro source)
    {
        Span<Candidate> batch = stackalloc Candidate[BatchSize];
        while (entries > 0)
        {
            foreach (var (cell, uniform) in Propose(batch, entries, counts, cells, pool, ref source))
            {
                ref var count = ref counts[cell * Lane.Count];
                var taken = uniform * pool[cell] >= count ? 1 : 0;
                count += taken;
                entries -= taken;
            }
        }
    }

    /// <summary>No more candidates than entries, so that all may be taken.</summary>
    [MethodImpl(Lane.Hot)]
    private static Span<Candidate> Propose(
        Span<Candidate> batch, long entries, Span<double> counts, AliasTable cells, double[] weights, ref Xoshiro source)
    {
        var random = source;
        var proposed = batch[..(int)Math.Min(entries, batch.Length)];
        foreach (ref var candidate in proposed)
        {
            candidate = new Candidate(cells.Pick(random.Next()), random.NextDouble());
            Cache.Prefetch(ref counts[candidate.Cell * Lane.Count]);
            Cache.Prefetch(ref weights[candidate.Cell]);
        }

        source = random;
        return proposed;
    }

    private readonly record struct Candidate(int Cell, double Uniform);
}
