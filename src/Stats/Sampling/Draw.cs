using GofStream.Stats.Sampling;

namespace GofStream.Stats;

/// <summary>Exact samplers with 64-bit counts, whose cost does not grow with the counts.</summary>
public static class Draw
{
    /// <summary>A Poisson count.</summary>
    public static long Poisson(SeededRandom random, double mean)
    {
        if (!(mean is >= 0 and <= Histogram.MaxEntries))
        {
            throw new ArgumentOutOfRangeException(nameof(mean), mean, "the mean must be between 0 and 2^53");
        }

        return (long)PoissonSampler.Next(ref random.Generator, mean);
    }

    /// <summary>The successes among independent trials.</summary>
    public static long Binomial(SeededRandom random, long trials, double probability)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(trials);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(trials, Histogram.MaxEntries);
        if (!(probability is >= 0 and <= 1))
        {
            throw new ArgumentOutOfRangeException(nameof(probability), probability, "the probability must be between 0 and 1");
        }

        return (long)BinomialSampler.Next(ref random.Generator, trials, probability);
    }

    /// <summary>Spreads entries over cells in proportion to their weights.</summary>
    public static long[] Multinomial(SeededRandom random, long entries, ReadOnlySpan<double> weights)
    {
        // Summed from the end, so that the last cell with any weight takes exactly what is left.
        var chances = new double[weights.Length];
        var rest = 0.0;
        for (var cell = weights.Length - 1; cell >= 0; cell--)
        {
            rest += weights[cell];
            chances[cell] = weights[cell] == 0 ? 0 : weights[cell] / rest;
        }

        if (!(rest > 0))
        {
            throw new ArgumentException("at least one weight must be above 0", nameof(weights));
        }

        var counts = new long[weights.Length];
        for (var cell = 0; cell < counts.Length; cell++)
        {
            counts[cell] = Binomial(random, entries, chances[cell]);
            entries -= counts[cell];
        }

        return counts;
    }

    /// <summary>A histogram of a model with exactly this many entries on the axes.</summary>
    public static Histogram Multinomial(SeededRandom random, long entries, BinnedModel model) =>
        new(model.Grid, Multinomial(random, entries, model.Probabilities));
}
