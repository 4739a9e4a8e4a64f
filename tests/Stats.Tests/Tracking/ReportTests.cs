using GofStream.Stats.Tracking;

namespace GofStream.Stats.Tests.Tracking;

/// <summary>What a tracker says beside its faults.</summary>
public sealed class ReportTests
{
    private static readonly Series Clusters = Detectors.Simulate("Clusters", seed: 8, windows: 160);

    [Fact]
    public void The_simulated_tests_see_a_tilt_that_is_too_small_for_a_fault()
    {
        var tracker = new TrackedRun(new Tracker(Clusters.Grid, new())).Send(Clusters.Windows[..^1]).Tracker;
        var options = new TestOptions { Methods = ["KS", "Scan"], Seed = 9, Threads = 1 };

        var window = tracker.Observe(Clusters.Tilted(159, _ => 0.12).Windows[^1], [], TrackedRun.Chance, options);

        Assert.Empty(window.Faults);
        Assert.Equal(["KS", "Scan"], window.Result!.Tests.Select(test => test.Method));
        Assert.InRange(window.Result.Tests[0].PValue, 0, 0.005);
    }

    [Fact]
    public void Pulls_by_the_expectation_and_its_deviations_have_a_variance_of_one()
    {
        var tracker = new TrackedRun(new Tracker(Clusters.Grid, new())).Send(Clusters.Windows[..^1]).Tracker;

        var window = tracker.Observe(Clusters.Windows[^1], [], TrackedRun.Chance, tests: null);

        var squares = Clusters.Windows[^1].Select((count, cell) =>
            Math.Pow((count - window.Expected.Span[cell]) / window.StandardDeviations.Span[cell], 2));
        Assert.InRange(squares.Average(), 0.8, 1.2);
    }

    [Fact]
    public void A_fault_well_above_the_stated_smallest_is_caught_at_once_and_one_well_below_is_not()
    {
        var tracker = new TrackedRun(new Tracker(Clusters.Grid, new())).Send(Clusters.Windows[..100]).Tracker;
        var smallest = tracker.Sensitivity([], TrackedRun.Chance)!.Block.Deficit!.Value;

        // A block of an eighth of each axis, where the occupancy is near its median.
        int Caught(double loss) => Clusters.With(new CellBlock(4, 5, 9, 11), 1 - loss, from: 100).Windows[100..120]
            .Count(counts => !tracker.Clone().Observe(counts, [], TrackedRun.Chance, null).IsAccepted);

        Assert.InRange(Caught(1.4 * smallest), 18, 20);
        Assert.InRange(Caught(0.6 * smallest), 0, 2);
    }

    [Fact]
    public void A_flickering_cell_raises_nothing_but_is_listed_as_distrusted_and_as_tolerated()
    {
        var cell = new CellBlock(7, 7, 7, 7);

        var run = TrackedRun.Of(Clusters.With(0, (age, ix, iy) => age % 3 == 1 && cell.Contains(ix, iy) ? 8 : 1));

        var seen = run.Tracker.Sensitivity([], TrackedRun.Chance)!;
        Assert.Empty(run.Announced);
        Assert.True(Assert.Single(seen.Distrusted) is { Excess: > 10, Deficit: 1 } distrusted && distrusted.Block == cell);
        Assert.Equal(cell, seen.Tolerated[0].Block);
        Assert.InRange(seen.Tolerated[0].Share, 0.3, 0.37);
    }

    [Fact]
    public void Drawn_windows_have_the_learnt_dispersion_and_are_accepted()
    {
        var run = TrackedRun.Of(Clusters);
        var random = new SeededRandom(10);

        long[][] drawn = [.. Enumerable.Range(0, 100).Select(_ => run.Tracker.Draw(random))];

        // A particle leaves 1 + Poisson(1.5) entries in its cell, and one in the next with a chance of 0.7: (7.75 + 0.7) / 3.2.
        var dispersion = Enumerable.Range(0, Clusters.Grid.Cells).Average(cell =>
            drawn.Zip(drawn[1..], (a, b) => Math.Pow(a[cell] - b[cell], 2) / (a[cell] + b[cell])).Average());
        Assert.InRange(dispersion, 2.64, 1.4 * 2.64);
        Assert.Empty(run.Send(drawn).Announced);
    }
}
