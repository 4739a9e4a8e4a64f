using System.Text.Json;
using GofStream.Stats.Tests.Binned;

namespace GofStream.Stats.Tests.Calibration;

public sealed class RepeatabilityTests
{
    [Theory]
    [InlineData(null, null, 0)]
    [InlineData(50_000L, 1001, 0)]
    [InlineData(50_000L, null, 0.01)]
    public void The_same_seed_gives_the_same_result_on_any_number_of_threads(long? referenceEntries, int? replicates, double spread)
    {
        var model = Maps.Sloped(30, 25);
        var data = model.Scaled(new CellBlock(3, 12, 3, 12), 1.09).Sample(new SeededRandom(1), 30_000);
        string Run(int threads, long seed) => JsonSerializer.Serialize(Maps.Test(data, model, referenceEntries, new SeededRandom(2), new()
        {
            Methods = ["all"],
            Replicates = replicates,
            MaxReplicates = 999,
            Tolerance = new Tolerance(spread),
            Threads = threads,
            Seed = seed,
        }).Tests);

        Assert.All([1, 2, 7], threads => Assert.Equal(Run(1, 17), Run(threads, 17)));
        Assert.NotEqual(Run(1, 17), Run(1, 18));
    }

    /// <summary>
    /// The expected values are this version's own. CI runs this with and without hardware intrinsics, which shows that both draw the
    /// same replicates, so the long simulations need not run twice.
    /// </summary>
    [Theory]
    [InlineData(null, 0, "118 69 490 582 209 526 189 176 773 782 141 314")]
    [InlineData(9000L, 0, "113 73 432 621 655 515 329 572 594 571 36 180")]
    [InlineData(null, 0.05, "153 101 535 626 519 787 494 476 815 814 248 406")]
    [InlineData(9000L, 0.05, "159 124 508 688 804 657 413 822 671 625 92 363")]
    public void A_seed_gives_the_same_p_values_on_all_hardware(long? referenceEntries, double spread, string expected)
    {
        var (model, random) = (Maps.Sloped(12, 9), new SeededRandom(1));
        var options = new TestOptions { Methods = ["all"], Replicates = 999, Tolerance = new Tolerance(spread), Seed = 5 };

        var result = Maps.Test(model.Sample(random, 5000), model, referenceEntries, random, options);

        var pValues = result.Tests.Select(test => test.PValue).Append(result.PValue);
        Assert.Equal(expected, string.Join(' ', pValues.Select(pValue => Math.Round(1000 * pValue))));
    }

    [Fact]
    public void A_stated_number_of_replicates_is_never_cut_short()
    {
        var data = Histogram.FromCounts([10, 10, 10]);

        Assert.Equal(1234, TwoSample.Test(data, data, new() { Replicates = 1234 }).Replicates);
        Assert.Equal(99, TwoSample.Test(data, data).Replicates);
    }

    [Theory]
    [InlineData(null, 0)]
    [InlineData(9000L, 0)]
    [InlineData(9000L, 0.05)]
    public void Replicates_allocate_nothing(long? referenceEntries, double spread)
    {
        var model = Maps.Sloped(12, 9);
        long Allocated(int replicates)
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            var options = new TestOptions { Methods = ["all"], Replicates = replicates, Threads = 1, Tolerance = new Tolerance(spread) };
            Maps.Test(model.Sample(new SeededRandom(1), 5000), model, referenceEntries, new SeededRandom(2), options);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        // Both sizes rent the same pooled tables. Other tests may take those in between, so the least of a few runs counts.
        long Least(int replicates) => Enumerable.Range(0, 4).Min(_ => Allocated(replicates));
        Assert.InRange(Least(1000) - Least(520), -1000, 1000);
    }

    [Fact]
    public void Cancellation_abandons_a_test()
    {
        var data = Histogram.FromCounts([10, 10, 10]);

        Assert.ThrowsAny<OperationCanceledException>(() =>
            TwoSample.Test(data, data, new() { Cancellation = new CancellationToken(true) }));
    }
}
