using GofStream.Stats.Tracking;
using GofStream.Support;

namespace GofStream.Stats.Tests.Tracking;

/// <summary>The quick form of the benchmark <c>tracking</c>. The limits are the promises of docs/tracking.md.</summary>
[Trait("Kind", "Simulation")]
public sealed class SeriesTests
{
    [Theory]
    [InlineData("Clusters")]
    [InlineData("Sparse clusters")]
    [InlineData("Fills that decay")]
    [InlineData("Gains that wander")]
    [InlineData("A spot that moves")]
    [InlineData("Flickering cells")]
    [InlineData("Noise shared by rows")]
    [InlineData("Sizes from 1 to 100")]
    [InlineData("Modules that burst")]
    [InlineData("A daily cycle")]
    [InlineData("A spectrum whose gain drifts")]
    [InlineData("Five cells")]
    public void A_simulated_detector_is_quiet_and_its_faults_are_named(string detector)
    {
        var score = Score.Of(Detectors.Simulate(detector, seed: 0, windows: 250), seed: 0);

        Assert.InRange(score.ShareInAlarm, 0, 0.02);
        Assert.Equal(score.Faults, score.Named);
    }

    [Theory]
    [InlineData("km3net-orca-pmts", 0.05, 0.75)]
    [InlineData("fei4-pixel-hits", 0, 1)]
    [InlineData("dosenet-k40", 0, 1)]
    [InlineData("radiacode-k40", 0, 1)]
    [InlineData("nicer-detectors", 0, 1)]
    public void A_real_detector_is_quiet_and_its_faults_are_named(string name, double mostInAlarm, double leastNamed)
    {
        var score = Score.Of(Series.Read(ExternalData.PathOf($"series/{name}.jsonl.gz")), seed: 0);

        Assert.InRange(score.ShareInAlarm, 0, mostInAlarm);
        Assert.InRange(score.Named, leastNamed * score.Faults, score.Faults);
    }

    [Fact]
    public void A_passage_through_an_X_ray_scanner_is_in_alarm_at_its_height() =>
        Assert.DoesNotContain(false, TrackedRun.Of(Series.Read(ExternalData.PathOf("series/radiacode-xray.jsonl.gz"))).InAlarm[40..60]);

    [Theory]
    [InlineData(0.2)]
    [InlineData(5)]
    [InlineData(1000)]
    public void Independent_counts_stay_within_the_budget_even_with_no_least_effect(double entries)
    {
        var random = new SeededRandom(11);
        var grid = Grid.Unit(6, 5);
        var windows =
            Enumerable.Range(0, 4000).Select(_ => Enumerable.Range(0, grid.Cells).Select(_ => Draw.Poisson(random, entries)).ToArray());

        var run = new TrackedRun(new Tracker(grid, new(MinEffect: 0))).Send(windows, chance: 0.005);

        Assert.InRange(run.Incidents, 0, 20);
    }

    [Theory]
    [InlineData("Clusters")]
    [InlineData("Noise shared by rows")]
    public void The_p_values_of_good_windows_are_not_too_small(string detector)
    {
        var series = Detectors.Simulate(detector, seed: 12, windows: 220);
        var tracker = new Tracker(series.Grid, new());

        var results = series.Windows.Select((counts, index) =>
            tracker.Observe(counts, [], TrackedRun.Chance, new TestOptions { Seed = index, Threads = 1, MaxReplicates = 99 }).Result);

        // 20 of 200 are expected at most, and 30 would be passed once in a hundred times.
        Assert.InRange(results.Count(result => result?.PValue <= 0.1), 1, 30);
    }
}
