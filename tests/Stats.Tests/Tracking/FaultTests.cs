using GofStream.Stats.Tracking;

namespace GofStream.Stats.Tests.Tracking;

/// <summary>The life of faults. The expected windows and blocks are those into which each test puts its fault.</summary>
public sealed class FaultTests
{
    private static readonly Series Steady = Detectors.Simulate("Steady", seed: 1, windows: 160);
    private static readonly CellBlock Block = new(4, 6, 9, 13), Cell = new(15, 15, 3, 3);

    [Fact]
    public void A_dead_block_is_located_in_its_first_window_and_is_never_learnt()
    {
        var run = TrackedRun.Of(Steady.With(Block, 0, from: 20), new TrackerSettings(Memory: 20));

        var (window, fault) = Assert.Single(run.Announced);
        Assert.Equal((20, FaultKind.Local, true), (window, fault.Kind, fault.IsCritical));
        Assert.Equal((Block, 0), (Assert.Single(fault.Regions).Block, fault.Regions[0].Observed));
        Assert.InRange(Assert.Single(run.Tracker.Faults).Regions[0].Expected / fault.Regions[0].Expected, 0.97, 1.03);
    }

    [Fact]
    public void A_second_fault_begins_and_ends_on_its_own_while_the_first_lasts()
    {
        var run = TrackedRun.Of(Steady.With(Block, 0, from: 30).With(Cell, 3, from: 60, length: 10));

        Assert.Equal([(30, Block), (60, Cell)], run.Announced.Select(said => (said.Window, said.Fault.Regions[0].Block)));
        Assert.Equal((72, new EndedFault(run.Announced[1].Fault.Number, FaultKind.Local, FaultEnd.Recovered)), Assert.Single(run.Ended));
    }

    [Fact]
    public void A_fault_that_comes_back_rings_each_time()
    {
        var run = TrackedRun.Of(Steady.With(30, (age, ix, iy) => age % 20 < 4 && Cell.Contains(ix, iy) ? 3 : 1));

        Assert.Equal([30, 50, 70, 90, 110, 130, 150], run.Announced.Select(said => said.Window));
    }

    [Fact]
    public void A_gross_change_inside_a_fault_is_announced_under_the_same_number()
    {
        var inner = new CellBlock(5, 5, 10, 10);

        var run = TrackedRun.Of(Steady.With(Block, 0.5, from: 30).With(inner, 20, from: 50, length: 20).With(Block, 0, from: 90));

        Assert.Equal([(30, 0), (50, 1), (90, 2)], run.Announced.Select(said => (said.Window, said.Fault.Changes)));
        Assert.Equal(inner, run.Announced[1].Fault.Regions[0].Block);
        Assert.Equal(1, run.Incidents);
    }

    [Fact]
    public void A_hot_cell_that_cools_by_half_is_still_the_same_fault()
    {
        var run = TrackedRun.Of(Steady.With(30, (age, ix, iy) => Cell.Contains(ix, iy) ? (age < 20 ? 10 : 3) : 1));

        Assert.Single(run.Announced);
        Assert.Empty(run.Ended);
    }

    [Fact]
    public void Cells_that_die_together_all_over_the_map_are_one_fault()
    {
        var run = TrackedRun.Of(Steady.With(40, (_, ix, iy) => ix % 4 == 0 && iy % 5 == 0 ? 0 : 1));

        Assert.Equal(25, Assert.Single(run.Announced).Fault.Regions.Count);
        Assert.Empty(run.Ended);
    }

    [Fact]
    public void Half_of_the_map_that_dies_is_not_taken_as_the_new_state()
    {
        var run = TrackedRun.Of(Steady.With(new CellBlock(10, 19, 0, 23), 0, from: 40));

        Assert.Equal(new CellBlock(10, 19, 0, 23), Assert.Single(Assert.Single(run.Tracker.Faults).Regions).Block);
    }

    [Fact]
    public void A_sudden_tilt_is_one_fault_and_then_the_new_state_in_which_the_next_fault_is_seen()
    {
        var run = TrackedRun.Of(Steady.Tilted(60, _ => 0.3).With(Block, 0.5, from: 70));

        Assert.Equal([(60, FaultKind.WholeMap), (70, FaultKind.Local)], run.Announced.Select(said => (said.Window, said.Fault.Kind)));
        Assert.Equal(FaultEnd.TakenAsNormal, Assert.Single(run.Ended).Fault.Reason);
    }

    [Fact]
    public void A_map_that_keeps_switching_between_two_states_falls_silent()
    {
        var run = TrackedRun.Of(Detectors.Simulate("Steady", seed: 2).Tilted(30, age => age / 40 % 2 == 0 ? 0.5 : 0));

        // It switches ten times.
        Assert.InRange(run.Incidents, 1, 3);
        Assert.Empty(run.Tracker.Faults);
    }

    [Fact]
    public void Of_two_cells_the_small_one_is_blamed()
    {
        var random = new SeededRandom(3);
        long[] Window(int index) => [Draw.Poisson(random, 1e5), 0, Draw.Poisson(random, index < 40 ? 500 : 250)];

        var run = TrackedRun.Of(new Series(Grid.Unit(3), [.. Enumerable.Range(0, 50).Select(Window)]));

        Assert.Equal(new CellBlock(2, 2), Assert.Single(Assert.Single(run.Announced).Fault.Regions).Block);
    }

    [Fact]
    public void One_odd_window_is_not_taken_as_the_new_state()
    {
        var run = TrackedRun.Of(Steady.Tilted(60, age => age == 0 ? 0.6 : 0));

        Assert.Equal(FaultEnd.Recovered, Assert.Single(run.Ended).Fault.Reason);
        Assert.Equal(1, run.Incidents);
    }

    [Theory]
    [InlineData(0.1, 0)]
    [InlineData(0.03, 1)]
    public void A_step_of_7_percent_is_a_fault_only_under_a_smaller_least_effect(double minEffect, int incidents) =>
        Assert.Equal(incidents, TrackedRun.Of(Steady.With(Block, 0.93, from: 80), new TrackerSettings(MinEffect: minEffect)).Incidents);

    [Fact]
    public void A_fault_too_weak_for_one_window_adds_up()
    {
        // 22% of some 250 entries is 3.5 standard deviations, and a single window needs 5.5.
        var said = Assert.Single(TrackedRun.Of(Steady.With(Cell, 0.78, from: 100)).Announced);

        Assert.InRange(said.Window, 101, 115);
        Assert.True(said.Names(Cell, Steady.Grid));
    }

    [Theory]
    [InlineData(3)]
    [InlineData(8)]
    [InlineData(14)]
    public void A_weak_fault_adds_up_in_cells_with_few_entries(double entries)
    {
        var random = new SeededRandom(4);
        var grid = Grid.Unit(40, 30);
        long[] Window(int index) => [.. Enumerable.Range(0, grid.Cells).Select(_ => Draw.Poisson(random, entries))];
        var block = new CellBlock(10, 14, 10, 14);

        // 3.7 standard deviations in each window, which the long sums take past the level of 6 within eight.
        var series =
            new Series(grid, [.. Enumerable.Range(0, 75).Select(Window)]).With(block, 1 - (3.7 / Math.Sqrt(25 * entries)), from: 60);

        Assert.True(Assert.Single(TrackedRun.Of(series).Announced).Names(block, grid));
    }

    [Fact]
    public void A_fade_is_a_trend_soon_after_it_passes_the_limit_and_nothing_without_one()
    {
        var fading = Steady.Fading(Block, from: 60);

        var said = Assert.Single(TrackedRun.Of(fading).Announced);

        // 25% are gone after 50 windows, and the long sums lag by 12.
        Assert.Equal((FaultKind.Trend, false), (said.Fault.Kind, said.Fault.IsCritical));
        Assert.InRange(said.Window, 110, 135);
        Assert.True(said.Names(Block, Steady.Grid));
        Assert.Empty(TrackedRun.Of(fading, new TrackerSettings(TrendLimit: null)).Announced);
    }

    [Fact]
    public void A_slow_tilt_is_one_trend()
    {
        var run = TrackedRun.Of(Detectors.Simulate("Steady", seed: 2, windows: 300).Tilted(60, age => 0.004 * age));

        Assert.Equal(FaultKind.Trend, Assert.Single(run.Tracker.Faults).Kind);
        Assert.Equal(1, run.Incidents);
    }

    [Fact]
    public void A_fault_in_the_first_windows_is_neither_the_normal_state_nor_hides_others()
    {
        var run =
            TrackedRun.Of(Steady.With(Block, 0, from: 5, length: 5).With(Cell, 1000, from: 12, length: 2).With(new(10, 11, 0, 2), 0.5, 25));

        Assert.Equal(25, Assert.Single(run.Announced).Window);
    }
}
