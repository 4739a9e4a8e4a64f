using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GofStream.Stats.Kernels;

namespace GofStream.Stats.Sampling;

/// <summary>
/// Exact permutations of two histograms. Each pooled entry joins the first sample independently, which gives binomial counts and a
/// uniformly random subset. It stays one when uniformly chosen entries then move between the samples until the sizes are right.
/// </summary>
/// <remarks>
/// Under a tolerance the odds of each cell are first multiplied by the ratio of the two samples' random factors, and all odds by
/// the common factor that restores the expected size.
/// </remarks>
internal sealed class PermutationSampler : INullSampler
{
    private readonly double[] pool;
    private readonly double poolTotal;
    private readonly double entries;
    private readonly bool randomTotal;
    private readonly Variation? variation;
    private readonly IndependentCounts? independent;
    private readonly AliasTable cells;
    private readonly Thinning thinning;

    /// <summary>The smaller sample is drawn, which keeps the rejections in moving entries few.</summary>
    private readonly bool drawsSecond;

    /// <param name="pool">Both samples' counts added.</param>
    /// <param name="entries">The first sample's total, or its mean; from 1 to one less than the pool's.</param>
    /// <param name="randomTotal">Whether each replicate draws its own sizes, as Poisson totals given their sum do.</param>
    /// <param name="variation">How the samples vary beyond counting, if they do.</param>
    public PermutationSampler(double[] pool, double entries, bool randomTotal = false, Variation? variation = null)
    {
        this.pool = pool;
        this.randomTotal = randomTotal;
        this.variation = variation;
        poolTotal = InOrder.Sum(pool);
        drawsSecond = entries > poolTotal / 2;
        this.entries = drawsSecond ? poolTotal - entries : entries;
        cells = new AliasTable(pool);
        thinning = new Thinning(pool, this.entries / poolTotal);
        if (variation is null && Math.Sqrt(this.entries) < (6.0 * pool.Length) + 32)
        {
            independent = IndependentCounts.Binomial([.. pool], this.entries / poolTotal);
        }
    }

    /// <summary>In all lanes together. More cost less as one pass over the cells.</summary>
    private double MostSingleMoves => (4.0 * pool.Length) + 256;

    public Lanes Draw(Span<Lanes> counts, SeededRandom random)
    {
        var targets = Lane.Of(entries);
        for (var lane = 0; lane < Lane.Count && randomTotal; lane++)
        {
            targets = targets.WithElement(lane, DrawTotal(ref random.Generator));
        }

        var lanes = new LaneRandom(random);
        var (totals, bounds) = DrawUnconstrained(counts, targets, ref lanes, ref random.Generator);
        while (Vector512.Sum(Vector512.Abs(targets - totals)) > MostSingleMoves)
        {
            MoveInBulk(counts, totals, targets, ref lanes);
            (totals, bounds) = thinning.Measure(counts);
        }

        for (var lane = 0; lane < Lane.Count; lane++)
        {
            var missing = (long)(targets[lane] - totals[lane]);
            SingleEntries.AddFromPool(Lane.Flat(counts)[lane..], missing, cells, pool, ref random.Generator);
            thinning.Remove(Lane.Flat(counts)[lane..], -missing, bounds[lane], ref random.Generator);
        }

        for (var cell = 0; cell < counts.Length && drawsSecond; cell++)
        {
            counts[cell] = Lane.Of(pool[cell]) - counts[cell];
        }

        return drawsSecond ? Lane.Of(poolTotal) - targets : targets;
    }

    /// <summary>A uniformly random subset of about the right size, or the empty one.</summary>
    private Tally DrawUnconstrained(Span<Lanes> counts, Lanes targets, ref LaneRandom lanes, ref Xoshiro random)
    {
        if (independent is not null)
        {
            return independent.Draw(counts, ref lanes, ref random, thinning);
        }

        if (variation is null)
        {
            counts.Clear();
            return default;
        }

        DrawVaried(counts, variation, targets, ref lanes);
        return thinning.Measure(counts);
    }

    private double DrawTotal(ref Xoshiro random)
    {
        while (true)
        {
            var total = BinomialSampler.Next(ref random, poolTotal, entries / poolTotal);
            if (total > 0 && total < poolTotal)
            {
                return total;
            }
        }
    }

    /// <summary>Moves each entry of the overfull sample independently, which leaves the square root of the error.</summary>
    [MethodImpl(Lane.Hot)]
    private void MoveInBulk(Span<Lanes> counts, Lanes totals, Lanes targets, ref LaneRandom random)
    {
        var adds = Vector512.GreaterThan(targets, totals);
        var chance = Vector512.Abs(targets - totals) / Vector512.ConditionalSelect(adds, Lane.Of(poolTotal) - totals, totals);
        var inversion = new BinomialInversion(chance);
        for (var cell = 0; cell < counts.Length; cell++)
        {
            var movable = Vector512.ConditionalSelect(adds, Lane.Of(pool[cell]) - counts[cell], counts[cell]);
            var moved = inversion.Suits(movable) ? inversion.Next(ref random, movable) : LaneBinomial.Next(ref random, movable, chance);
            counts[cell] += Vector512.ConditionalSelect(adds, moved, -moved);
        }
    }

    [MethodImpl(Lane.Hot)]
    private void DrawVaried(Span<Lanes> counts, Variation variation, Lanes targets, ref LaneRandom random)
    {
        variation.First.Draw(counts, ref random);
        Perturbation.Divide(counts, variation.SecondVariance, ref random);
        for (var cell = 0; cell < counts.Length && drawsSecond; cell++)
        {
            counts[cell] = Lanes.One / counts[cell];
        }

        // Newton's method for the common factor. Moving entries afterwards mends what it leaves.
        var common = targets / (Lane.Of(poolTotal) - targets);
        for (var step = 0; step < 2; step++)
        {
            var mean = Lanes.Zero;
            var slope = Lanes.Zero;
            for (var cell = 0; cell < counts.Length; cell++)
            {
                var chance = Chance(counts[cell] * common);
                mean += chance * pool[cell];
                slope += chance * (Lanes.One - chance) * pool[cell];
            }

            common *= Vector512.ClampNative(Lanes.One + ((targets - mean) / (slope + Lane.Of(1e-300))), Lane.Of(0.25), Lane.Of(4));
        }

        for (var cell = 0; cell < counts.Length; cell++)
        {
            counts[cell] = pool[cell] > 0 ? LaneBinomial.Next(ref random, Lane.Of(pool[cell]), Chance(counts[cell] * common)) : Lanes.Zero;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Chance(Lanes odds) => odds / (Lanes.One + odds);
}
