using System.Runtime.Intrinsics;
using GofStream.Stats.Calibration;
using GofStream.Stats.Kernels;
using GofStream.Stats.Unbinned;
using MathNet.Numerics.Distributions;
using static GofStream.Stats.Tests.Unbinned.Samples;

namespace GofStream.Stats.Tests.Unbinned;

/// <summary>The parts of the test for large samples, on samples small enough to check them against their definitions.</summary>
public sealed class LargeSampleTests
{
    internal static Calibrated Run(Points data, Points reference, TestOptions options)
    {
        var pooled = new PooledSample(data, reference, new SeededRandom(options.Seed, -1), CancellationToken.None);
        return MonteCarlo.Run(new LargeSampleExperiment(pooled), options);
    }

    /// <summary>So few points have a cell and a bin each, and the window holds them all.</summary>
    [Theory]
    [InlineData(1, 30, 45)]
    [InlineData(2, 45, 30)]
    [InlineData(9, 30, 45)]
    public void On_few_points_the_statistics_are_those_of_the_test_for_small_samples(int dimensions, int n, int m)
    {
        var data = Draw(Bell(dimensions, mean: 0.3), n, seed: 1);
        var reference = Draw(Bell(dimensions), m, seed: 2);
        var options = new TestOptions { Replicates = 1 };

        var large = Run(data, reference, options).Tests;

        var small = TwoSample.Test(data, reference, options).Tests;
        Assert.Equal([.. small.Select(test => test.Method), "Scan", "Moments"], large.Select(test => test.Method));
        Assert.All(small.Zip(large), pair => Assert.Equal(pair.First.Statistic, pair.Second.Statistic, 1e-9));
    }

    [Fact]
    public void Bits_are_counted_at_each_place_beyond_the_range_of_a_byte()
    {
        var random = new SeededRandom(1);
        ulong[] words = [.. Enumerable.Range(0, 700).Select(_ => random.NextBits() | 0x100)];
        var counts = new Vector512<double>[LabelBlock.Vectors];

        BitCounts.Write(words, counts, stride: 1);

        var expected = Enumerable.Range(0, 64).Select(bit => (double)words.Count(word => ((word >> bit) & 1) == 1));
        Assert.Equal(expected, Lane.Flat(counts).ToArray());
    }

    [Theory]
    [InlineData(1, 1100)]
    [InlineData(13, 41)]
    [InlineData(20, 40)]
    public void The_members_among_some_points_are_hypergeometric(int members, int points)
    {
        var labels = new LabelBlock(points);
        var random = new SeededRandom(2);
        var counts = new Vector512<double>[LabelBlock.Vectors];
        var draws = new List<double>();
        var marked = points / 3;

        for (var block = 0; block < 50; block++)
        {
            labels.Permute(members, random);
            BitCounts.Write(labels.Words, counts, stride: 1);
            Assert.All(Lane.Flat(counts).ToArray(), size => Assert.Equal(members, size));
            BitCounts.Write(labels.Words[^marked..], counts, stride: 1);
            draws.AddRange(Lane.Flat(counts));
        }

        Frequencies.AssertFollow(
            draws, 0, Math.Min(members, marked), count => Math.Exp(Hypergeometric.PMFLn(points, marked, members, (int)count)));
    }

    [Fact]
    public void Ranks_follow_the_values_across_signs_and_ties() => Assert.Equal(
        [6.5, 3, 0.5, 3, 7.5, 1.5, 4.5, 5.5],
        MidRanks.Of([2.5, 0, double.MinValue, -0.0, double.MaxValue, -1e-300, double.Epsilon, Math.BitDecrement(2.5)])
            .Select(rank => 8 * rank));

    /// <summary>The expected values are this version's own. CI runs this with and without hardware intrinsics.</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void A_seed_gives_the_same_p_values_on_all_hardware_and_any_number_of_threads(int threads)
    {
        var options = new TestOptions { Replicates = 99, Threads = threads, Seed = 5 };

        var result = Run(Draw(Bell(2), 40, seed: 1), Draw(Bell(2), 70, seed: 2), options);

        Assert.Equal("10 33 2 31 5 91 5 12 55", string.Join(' ', result.Tests.Select(test => Math.Round(100 * test.PValue))));
    }
}
