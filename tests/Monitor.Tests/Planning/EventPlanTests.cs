using GofStream.Contracts;
using GofStream.Monitor.Planning;
using GofStream.Stats;
using MathNet.Numerics.Statistics;

namespace GofStream.Monitor.Tests.Planning;

public sealed class EventPlanTests
{
    private static readonly Model Spot = Model.Normal([0, 0, 0], [1, 2, 3]);

    private static readonly MonitorSettings Tracks = new()
    {
        Name = "tracks",
        Source = "tracks",
        Kind = DataKind.Points,
        Columns = ["a", "b", "c"],
        Window = new WindowRule.ByBatches(1),
        Reference = ReferenceRule.Of(UnbinnedReference.Of(Spot, "a spot", "spot")),
        Budget = FalseAlarmBudget.Every(100),
        MaxReplicates = 999,
    };

    // The mean of 100 events is known to 0.1 sd, and that against 300 more to 0.115. One window in 800 is 3.2 deviations off, so no
    // test catches 0.3 sd at once in most runs, and a fair one catches 0.7.
    [Fact]
    [Trait("Kind", "Simulation")]
    public void The_shift_that_is_caught_is_what_the_error_of_the_mean_allows()
    {
        var learning = Tracks with { Columns = ["a"], Reference = ReferenceRule.Learn(3), Methods = ["AD"] };
        var like = Points.Draw(Model.Normal(5, 2), 5_000, new SeededRandom(1));

        var plan = Planner.Run(learning, new() { Like = new PointData(like), Entries = 100, Runs = 9, Windows = 2, Threads = 1 });

        Assert.InRange(plan.Faults.Where(row => row is { Column: "a", MedianWindows: 1 }).Min(row => row.Size), 0.5, 0.7);
        Assert.Equal([FaultKind.DeadRegion, FaultKind.HotCell, FaultKind.Shift], plan.Faults.Select(row => row.Fault).Distinct());
        Assert.Equal(0, plan.FalseAlarms);
    }

    [Fact]
    public void A_shift_moves_one_column_by_that_many_of_its_deviations()
    {
        var window = WindowWith(fault => fault.Column == "c", 0.5, out _);

        Assert.Equal([0, 0, 1.5], Enumerable.Range(0, 3).Select(i => Math.Round(window.Column(i).Mean(), 1) + 0));
    }

    [Fact]
    public void A_dead_region_takes_its_share_of_the_events_from_around_one_place()
    {
        var window = WindowWith(fault => fault.Kind == FaultKind.DeadRegion, 0.2, out var place);

        Assert.InRange(window.Count, 79_000, 81_000);
        Assert.DoesNotContain(window.Column(0).Zip(window.Column(1)), at => double.Hypot(at.First - place[0], at.Second - place[1]) < 0.5);
    }

    [Fact]
    public void A_hot_cell_adds_events_at_one_place_of_the_first_two_columns()
    {
        var window = WindowWith(fault => fault.Kind == FaultKind.HotCell, 0.1, out var place);

        Assert.InRange(window.Count, 109_000, 111_000);
        Assert.InRange(window.Column(0).Zip(window.Column(1)).Count(at => at == (place[0], place[1])), 9_600, 10_400);
        Assert.Distinct(window.Column(2));
    }

    [Fact]
    public void Few_good_events_and_a_constant_column_are_noted_and_a_dead_region_still_leaves_events()
    {
        var events = UnbinnedReference.Of([1, 7, 0, 1, 7, 1, 1, 7, 2], 3, "three events");
        var scenario = Scenario.Of(Tracks with { Reference = ReferenceRule.Of(events) }, new() { Entries = 50 });

        var faults = scenario.Faults();

        Assert.Equal([null, null, "c"], faults.Select(fault => fault.Column));
        Assert.Contains(scenario.Notes, note => note.Contains("only 3 good events", StringComparison.Ordinal));
        Assert.Contains(scenario.Notes, note => note.StartsWith("b is constant", StringComparison.Ordinal));
        Assert.NotEqual(0, Fill(faults[0].Apply(0.7, 0)).Count);
    }

    [Fact]
    public void A_fitted_model_needs_good_events_and_takes_their_parameters()
    {
        var free = Model.Normal([Parameter.Fit, 0, 0], [1, 2, 3]);
        var fitting = Tracks with { Reference = ReferenceRule.Of(UnbinnedReference.Of(free, "a moving spot", "free")) };
        var options = new PlanOptions { Entries = 10_000 };

        var like = Points.Draw(Model.Normal([40, 0, 0], [1, 2, 3]), 10_000, new SeededRandom(2));

        Assert.Equal(40, Fill(Scenario.Of(fitting, options with { Like = new PointData(like) }).Good).Column(0).Mean(), 0.1);
        Assert.Contains("--like", Assert.Throws<RefusalException>(() => Scenario.Of(fitting, options)).Message, StringComparison.Ordinal);
    }

    private static Points WindowWith(Func<Fault, bool> which, double size, out double[] place)
    {
        var scenario = new EventScenario(Tracks, new() { Entries = 100_000 });
        place = [.. scenario.Typical[0]];
        return Fill(scenario.Faults().Single(which).Apply(size, 0));
    }

    private static Points Fill(IDetector detector)
    {
        var empty = new BinnedBatch { Monitor = "tracks", Definition = "tracks", Source = "tracks", Time = default };
        return new Points(3, detector.Fill(empty, new SeededRandom(3)).Points.Span);
    }
}
