using GofStream.Monitor.Planning;
using GofStream.Stats;

namespace GofStream.Monitor.Tests.Planning;

public sealed class PlannerTests
{
    private static readonly PlanOptions Quick = new() { Entries = 100_000, Runs = 9, Windows = 8, Threads = 1 };

    private static readonly MonitorSettings Strips = new()
    {
        Name = "strips",
        Source = "strips",
        Grid = Grid.Unit(10),
        Window = new WindowRule.ByBatches(3),
        Reference = ReferenceRule.Of(BinnedReference.Uniform),
        Budget = FalseAlarmBudget.Every(10_000),
        Methods = ["P", "Scan"],
        MaxReplicates = 999,
    };

    // 10^5 entries scatter by 0.32%, and a cell's 10^4 by 1%. One window in 10^4 is 4 deviations off, so a drop of 1% or an excess of
    // 3% cannot be caught at once in most runs, and twice and thrice that must be. Eight windows gain at most a factor of √8.
    [Fact]
    public void The_sizes_that_are_caught_are_those_that_counting_noise_allows()
    {
        var plan = Planner.Run(Strips with { Rate = new(10_000) }, Quick);

        Assert.InRange(SmallestAtOnce(plan, FaultKind.RateDrop), 0.015, 0.02);
        Assert.InRange(SmallestAtOnce(plan, FaultKind.HotCell), 0.05, 0.1);
        var slowest = plan.Faults.Last(row => row is { Fault: FaultKind.RateDrop, MedianWindows: not null });
        Assert.InRange(slowest.Size, 0.005, 0.01);
        Assert.True(slowest.MedianWindows > 1);
        Assert.Null(plan.Faults[^1].MedianWindows);
        Assert.Equal(new(FaultKind.DeadRegion, 1, "1 cell", 1, 1, 1), Assert.Single(plan.Faults, row => row.Fault == FaultKind.DeadRegion));
        Assert.Equal(0, plan.FalseAlarms);
    }

    // Cells that vary by 5% hide an excess of 15%, which is 3 of their deviations.
    [Fact]
    public void A_tolerance_hides_small_faults_and_its_variation_raises_no_alert()
    {
        var plan = Planner.Run(Strips with { Tolerance = new(0.05) }, Quick);

        Assert.InRange(SmallestAtOnce(plan, FaultKind.HotCell), 0.2, 0.5);
        Assert.Equal(0, plan.FalseAlarms);
    }

    // One window in 10^14 is about 8 deviations off.
    [Fact]
    public void A_stricter_budget_needs_a_larger_fault()
    {
        var plan = Planner.Run(Strips with { Budget = FalseAlarmBudget.Every(1e14) }, Quick with { Windows = 1 });

        Assert.InRange(SmallestAtOnce(plan, FaultKind.HotCell), 0.1, 0.15);
    }

    // A reference of 1,000 entries a cell knows each to 3%, so an excess of 10% is only 3 deviations.
    [Fact]
    public void A_small_reference_limits_what_is_caught()
    {
        var reference = BinnedReference.Of(Histogram.FromCounts([.. Enumerable.Repeat(1000L, 10)]), "a small file");

        var plan = Planner.Run(Strips with { Reference = ReferenceRule.Of(reference), Methods = ["Chisquare", "Scan"] }, Quick);

        Assert.InRange(SmallestAtOnce(plan, FaultKind.HotCell), 0.15, 0.3);
        Assert.Equal(0, plan.FalseAlarms);
    }

    [Fact]
    public void The_plan_follows_the_seed_and_not_the_threads()
    {
        var hourly = new WindowRule.ByDuration(TimeSpan.FromHours(1));
        var learning = Strips with { Reference = ReferenceRule.Learn(5), Window = hourly, Methods = ["Scan"] };
        var options = Quick with { Windows = 3 };

        var plan = Planner.Run(learning, options);

        Assert.InRange(SmallestAtOnce(plan, FaultKind.HotCell), 0.05, 0.1);
        Assert.Equal(plan.Faults, Planner.Run(learning, options with { Threads = 3 }).Faults);
        Assert.NotEqual(plan.Faults, Planner.Run(learning, options with { Seed = 1 }).Faults);
    }

    [Fact]
    public void Faults_strike_only_cells_that_are_tested()
    {
        var scenario = Scenario.Of(Strips with { Mask = [new CellBlock(0, 7)] }, Quick);

        Assert.Equal([8, 9], Enumerable.Range(0, 20).Select(run => new Trial(scenario, 0, run, default).Place).Distinct().Order());
    }

    [Theory]
    [InlineData(FaultKind.ShiftX, 0.5, new double[] { 1, 2, 3, 2.5, 3.5, 4.5 })]
    [InlineData(FaultKind.ShiftY, 1, new double[] { 1, 1, 2, 4, 4, 5 })]
    [InlineData(FaultKind.HotCell, 2, new double[] { 1, 2, 3, 4, 5, 18 })]
    [InlineData(FaultKind.DeadRegion, 2, new double[] { 1, 0, 0, 4, 0, 0 })]
    public void A_fault_changes_the_map_as_its_name_says(FaultKind kind, double size, double[] expected)
    {
        var like = Histogram.FromCounts([[1, 2, 3], [4, 5, 6]]);
        var scenario =
            Scenario.Of(Strips with { Grid = null, Reference = ReferenceRule.Learn() }, Quick with { Like = new CountData(like) });

        var shares = ((MapDetector)scenario.Faults().Single(fault => fault.Kind == kind).Apply(size, 5)).Shares;

        Assert.Equal(expected, shares.Select(share => Math.Round(share * like.Total, 9)));
    }

    private static double SmallestAtOnce(Plan plan, FaultKind kind) =>
        plan.Faults.Where(row => row.Fault == kind && row.MedianWindows == 1).Min(row => row.Size);
}
