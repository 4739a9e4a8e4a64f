using GofStream.Stats.Measured;
using GofStream.Stats.Tracking;

namespace GofStream.Stats.Tests.Measured;

public sealed class MeasuredTrackerTests
{
    private const double Chance = 1e-4;

    private static readonly Grid Map = Grid.Unit(10, 10);
    private static readonly TestOptions Options = new() { MaxReplicates = 99, Threads = 1 };

    private readonly SeededRandom random = new(5);
    private readonly MeasuredTracker tracker = new(Map, new TrackerSettings());

    [Fact]
    public void An_efficiency_that_varies_from_window_to_window_raises_nothing()
    {
        for (var window = 0; window < 300; window++)
        {
            var level = 0.6 * (1 + (0.06 * Simulated.Value(random, "normal")));
            Assert.Empty(Observe(_ => level * (1 + (0.04 * Simulated.Value(random, "normal"))), entries: 5000).Faults);
        }
    }

    [Fact]
    public void A_fall_of_the_whole_efficiency_is_one_fault_and_is_never_learnt()
    {
        Observe(30, _ => 0.95);

        Assert.Equal(FaultKind.WholeMap, Assert.Single(Observe(_ => 0.85).Faults).Kind);
        Assert.Equal(1, Assert.Single(Observe(50, _ => 0.85).Faults).Number);
        Assert.Equal(FaultEnd.Recovered, Assert.Single(Observe(3, _ => 0.95).Ended).Reason);
    }

    [Fact]
    public void A_block_that_fades_is_named_before_half_of_it_is_gone()
    {
        Observe(30, _ => 0.8);

        var first = Enumerable.Range(0, 100).Select(window => Observe(cell => cell < 20 ? 0.8 * (1 - (0.005 * window)) : 0.8))
            .First(judged => judged.Faults.Count > 0);

        Assert.InRange(first.Faults[0].Regions[0].Block.X1, 0, 1);
    }

    [Fact]
    public void A_restored_tracker_goes_on_as_the_saved_one_does()
    {
        Observe(45, _ => 0.9);
        Assert.Single(Observe(cell => cell == 7 ? 0 : 0.9).Faults);
        var restored =
            MeasuredTracker.Restore(Map, new(), tracker.Save(), (entries, sums) => new Efficiency(entries, sums[Efficiency.Passed]));

        for (var window = 0; window < 12; window++)
        {
            var next = Simulated.Efficiency(random, Map, _ => 100, _ => 0.9);
            Assert.Equal(tracker.Observe(next, Chance, Options).Evidence, restored.Observe(next, Chance, Options).Evidence);
        }

        Assert.Equal(tracker.Save(), restored.Save());
    }

    private TrackedWindow Observe(Func<int, double> efficiency, double entries = 100) =>
        tracker.Observe(Simulated.Efficiency(random, Map, _ => entries, efficiency), Chance, Options);

    private TrackedWindow Observe(int windows, Func<int, double> efficiency) =>
        Enumerable.Range(0, windows).Select(_ => Observe(efficiency)).ToList()[^1];
}
