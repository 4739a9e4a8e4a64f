using static GofStream.Bench.Alerts.AlertScenarios;

namespace GofStream.Monitor.Tests.Simulations;

/// <summary>
/// Quick forms of <c>bench alerts</c>. Runs are seeded, and sized so that a sound monitor is well within each bound.
/// </summary>
[Trait("Kind", "Simulation")]
public sealed class BudgetTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(20)]
    [InlineData(1)]
    public void False_alarms_stay_within_the_budget(int referenceWindows)
    {
        var settings = SimulatedRun.Settings(Small, referenceWindows, falseAlarmEvery: 100) with { MaxReplicates = 999 };

        Assert.InRange(GoodRuns(settings, Small, runs: 60, windows: 100).Sum(run => run.Fired), 1, 60);
    }

    [Fact]
    public void Ten_entries_in_1700_cells_give_calibrated_p_values_and_no_alarm()
    {
        var sparse = Detector.Sloped(85, 20, 10);

        var run = GoodRuns(SimulatedRun.Settings(sparse, 0, 1e5) with { MaxReplicates = 199 }, sparse, runs: 1, windows: 200)
            .Single();

        Assert.Empty(run.Alerts);
        Assert.InRange(run.Results.Count(result => result.PValue <= 0.25), 30, 70);
    }

    [Theory]
    [InlineData(false, 0)]
    [InlineData(true, 0)]
    [InlineData(true, 0.03)]
    public void The_budget_holds_under_a_tolerance_and_a_weak_block_is_still_caught_at_once(bool isLearnt, double tilt)
    {
        var detector = Busy with { TiltSpread = tilt };
        var tolerance = isLearnt ? Learnable.Learn : new(0.02);
        var settings = SimulatedRun.Settings(Busy, 20, 1_000) with { Tolerance = tolerance, MaxReplicates = 999 };

        var runs = GoodRuns(settings, detector, runs: 5, windows: 60).ToArray();

        // The budget is 0.3 alerts, and a sound monitor has two or more in under 1% of such trials.
        Assert.InRange(runs.Sum(run => run.Fired), 0, 1);
        Assert.InRange(runs.SelectMany(run => run.Results).Count(result => result.PValue <= 0.05), 0, 30);
        Assert.All(
            runs.Where(run => run.Fired == 0),
            run => Assert.Equal(1, run.SendUntil(AlertState.Firing, detector.With(WeakBlock, 0.7), most: 1)));
    }

    [Fact]
    public void Without_a_tolerance_the_same_data_alarm_at_once()
    {
        Assert.Equal(1, new SimulatedRun(SimulatedRun.Settings(Busy, 20, 1_000), seed: 1).Learn(Busy)
            .SendUntil(AlertState.Firing, Busy, most: 1));
    }
}
