using GofStream.Stats.Tracking;

namespace GofStream.Stats.Tests.Tracking;

/// <summary>Learning, masks, history and adopting.</summary>
public sealed class ControlTests
{
    private static readonly Series Steady = Detectors.Simulate("Steady", seed: 3, windows: 160);
    private static readonly CellBlock Block = new(4, 6, 9, 13);

    [Fact]
    public void It_judges_after_20_windows_with_entries_and_never_an_empty_one()
    {
        var tracker = new Tracker(Steady.Grid, new());
        var empty = new long[Steady.Grid.Cells];
        TrackedWindow Observe(long[] counts) => tracker.Observe(counts, [], TrackedRun.Chance, tests: null);

        Assert.Equal(new LearningProgress(0, 20), Observe(empty).Learning);
        Assert.Equal(Enumerable.Range(1, 20), Steady.Windows[..20].Select(counts => Observe(counts).Learning!.Value.Windows));
        Assert.True(Observe(empty) is { Learning: null, Result: null, IsAccepted: false });
        Assert.True(Observe(Steady.Windows[20]) is { Result: not null, IsAccepted: true });
    }

    [Fact]
    public void A_mask_ends_a_fault_and_what_it_hides_is_not_learnt()
    {
        var dead = Steady.With(Block, 0, from: 30).Windows;

        var run = new TrackedRun(new Tracker(Steady.Grid, new(Memory: 20))).Send(dead[..40]).Send(dead[40..140], [Block]).Send(dead[140..]);

        Assert.Equal((40, FaultEnd.Masked), (Assert.Single(run.Ended).Window, run.Ended[0].Fault.Reason));
        Assert.Equal([30, 140], run.Announced.Select(said => said.Window));
    }

    [Fact]
    public void Cells_that_were_masked_from_the_start_are_learnt_before_they_are_judged()
    {
        var windows = Steady.With(Block, 0.5, from: 100).Windows;

        var run = new TrackedRun(new Tracker(Steady.Grid, new())).Send(windows[..50], [Block]).Send(windows[50..]);

        Assert.Equal(100, Assert.Single(run.Announced).Window);
    }

    [Fact]
    public void A_mask_that_moves_over_all_that_was_learnt_starts_the_learning_again()
    {
        var windows = Steady.With(Block, 0, from: 70).Windows;

        var run = new TrackedRun(new Tracker(Steady.Grid, new())).Send(windows[..40], [new(0, 9, 0, 23)]);
        run.Send(windows[40..], [new(10, 19, 0, 23)]);

        Assert.Equal(70, Assert.Single(run.Announced).Window);
    }

    [Fact]
    public void Adopting_ends_a_fault_and_makes_it_normal()
    {
        var windows = Steady.With(Block, 0.5, from: 30, length: 100).Windows;
        var run = new TrackedRun(new Tracker(Steady.Grid, new())).Send(windows[..40]);

        var ended = run.Tracker.Adopt(windows[35..40], []);
        run.Send(windows[40..]);

        Assert.Equal(FaultEnd.Adopted, Assert.Single(ended).Reason);
        Assert.Equal([(30, false), (130, true)], run.Announced.Select(said => (said.Window, said.Fault.Regions[0].IsExcess)));
    }

    [Fact]
    public void Adopting_sets_a_new_anchor()
    {
        var windows = Steady.With(40, (age, ix, iy) => Block.Contains(ix, iy) ? 1 - (0.005 * Math.Min(age, 70)) : 1).Windows;
        var run = new TrackedRun(new Tracker(Steady.Grid, new())).Send(windows[..120]);
        Assert.Equal(FaultKind.Trend, Assert.Single(run.Tracker.Faults).Kind);

        run.Tracker.Adopt(windows[115..120], []);

        Assert.Empty(run.Send(windows[120..]).Tracker.Faults);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(8)]
    [InlineData(100)]
    public void After_history_it_judges_the_first_window(int history)
    {
        var clusters = Detectors.Simulate("Clusters", seed: 4, windows: history + 1);
        var tracker = new Tracker(clusters.Grid, new());

        tracker.Prime(clusters.Windows[..history], []);

        Assert.True(tracker.Clone().Observe(clusters.Windows[^1], [], TrackedRun.Chance, null).IsAccepted);
        var faulty = tracker.Observe(clusters.With(Block, 0.5, history).Windows[^1], [], TrackedRun.Chance, null);
        Assert.True(Assert.Single(faulty.Faults).Regions[0].Block.Overlaps(Block));
    }

    [Fact]
    public void What_lasted_in_the_history_is_normal()
    {
        var windows = Steady.With(Block, 0, from: 50).Windows;
        var tracker = new Tracker(Steady.Grid, new());

        tracker.Prime(windows[..100], []);

        Assert.Empty(new TrackedRun(tracker).Send(windows[100..]).Announced);
    }

    [Fact]
    public void A_mask_off_the_grid_and_adopting_nothing_are_refused()
    {
        var tracker = TrackedRun.Of(Steady).Tracker;

        Assert.Throws<RefusalException>(() => tracker.Observe(Steady.Windows[0], [new(0, 20, 0, 0)], TrackedRun.Chance, null));
        Assert.Throws<RefusalException>(() => tracker.Adopt([new long[Steady.Grid.Cells]], []));
    }
}
