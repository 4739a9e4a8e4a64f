using GofStream.Stats.Kernels;
using GofStream.Stats.Sampling;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace GofStream.Stats.Tests.Sampling;

/// <summary>The samplers of whole histograms against the multinomial and the multivariate hypergeometric distribution.</summary>
public sealed class HistogramSamplerTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(9)]
    [InlineData(40)]
    [InlineData(160)]
    public void Every_table_of_a_small_multinomial_has_its_probability(int entries)
    {
        var draws = DrawAll(new MultinomialSampler([0.05, 0, 0.35, 0.6], entries), 4, 80_000);

        Assert.All(draws, counts => Assert.Equal((entries, 0), (counts.Sum(), counts[1])));
        AssertJoint(draws, entries, (first, third) =>
            first + third > entries ? 0 : Binomial.PMF(0.05, entries, first) * Binomial.PMF(0.35 / 0.95, entries - first, third));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(12)]
    [InlineData(35)]
    public void Every_table_of_a_small_permutation_has_its_probability(int entries)
    {
        var draws = DrawAll(new PermutationSampler([4, 0, 15, 22], entries), 4, 80_000);

        Assert.All(draws, counts => Assert.Equal((entries, 0), (counts.Sum(), counts[1])));
        AssertJoint(draws, entries, (first, third) => SpecialFunctions.Binomial(4, first) * SpecialFunctions.Binomial(15, third)
            * SpecialFunctions.Binomial(22, entries - first - third) / SpecialFunctions.Binomial(41, entries));
    }

    /// <summary>The sizes take the tables, the rejection samplers beside them, and the chain or the bulk moves in turn.</summary>
    [Theory]
    [InlineData(400, 30)]
    [InlineData(400, 40_000)]
    [InlineData(400, 1_000_000)]
    [InlineData(12, 10_000)]
    [InlineData(12, 3_000_000)]
    public void Sums_of_cells_of_a_steep_map_have_their_distribution(int cells, int entries)
    {
        double[] pool = [.. Enumerable.Range(0, cells).Select(cell => Math.Ceiling(entries * Math.Pow(cell + 1, -1.5)))];
        var total = (int)pool.Sum();
        var multinomials = DrawAll(new MultinomialSampler([.. pool.Select(count => count / total)], entries), cells, 8000);
        var permutations = DrawAll(new PermutationSampler(pool, entries), cells, 8000);

        Assert.All(multinomials.Concat(permutations), counts => Assert.Equal(entries, counts.Sum()));
        Assert.All([0..1, 1..2, 3..9, (cells / 2)..cells, ^1..], range =>
        {
            var marked = (int)pool[range].Sum();
            var (mean, reach) = ((double)entries * marked / total, (7 * Math.Sqrt((double)entries * marked / total)) + 8);
            void Check(double[][] draws, Func<int, double> logProbability) => Frequencies.AssertFollow(
                [.. draws.Select(counts => counts[range].Sum())],
                (long)Math.Max(0, mean - reach),
                (long)Math.Min(entries, mean + reach),
                count => Math.Exp(logProbability((int)count)));

            Check(multinomials, count => Binomial.PMFLn((double)marked / total, entries, count));
            Check(permutations, count => SpecialFunctions.BinomialLn(marked, count)
                + SpecialFunctions.BinomialLn(total - marked, entries - count) - SpecialFunctions.BinomialLn(total, entries));
        });
    }

    [Fact]
    public void Unconditional_totals_are_poisson_or_binomial_without_the_empty_samples()
    {
        double[] Totals(INullSampler sampler) => [.. DrawAll(sampler, 2, 40_000).Select(counts => counts.Sum())];

        Frequencies.AssertFollow(
            Totals(new MultinomialSampler([0.5, 0.5], 1.5, poissonTotal: true)), 1, 20, total =>
                Poisson.PMF(1.5, (int)total) / (1 - Math.Exp(-1.5)));
        Frequencies.AssertFollow(
            Totals(new PermutationSampler([2, 4], 4, randomTotal: true)), 1, 5, total =>
                Binomial.PMF(4 / 6.0, 6, (int)total) / (1 - (65 / 729.0)));
    }

    private static void AssertJoint(double[][] draws, int entries, Func<int, int, double> probability) => Frequencies.AssertFollow(
        [.. draws.Select(counts => (counts[0] * (entries + 1)) + counts[2])],
        0,
        ((entries + 1) * (entries + 1)) - 1,
        code => probability((int)code / (entries + 1), (int)code % (entries + 1)));

    private static double[][] DrawAll(INullSampler sampler, int cells, int draws)
    {
        using var counts = new LaneBuffer(cells);
        var tables = new List<double[]>();
        for (var block = 0; tables.Count < draws; block++)
        {
            sampler.Draw(counts.Span, new SeededRandom(cells, block));
            var flat = Lane.Flat(counts.Span).ToArray();
            tables.AddRange(Enumerable.Range(0, Lane.Count).Select(lane => flat.Where((_, i) => i % Lane.Count == lane).ToArray()));
        }

        return [.. tables];
    }
}
