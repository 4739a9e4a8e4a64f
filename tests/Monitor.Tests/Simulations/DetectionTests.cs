using System.Text.Json;
using static GofStream.Bench.Alerts.AlertScenarios;

namespace GofStream.Monitor.Tests.Simulations;

/// <summary>Quick forms of <c>bench alerts</c>.</summary>
[Trait("Kind", "Simulation")]
public sealed class DetectionTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(20)]
    [InlineData(1)]
    public void A_dead_tower_alarms_in_its_first_window_and_not_when_masked(int referenceWindows) =>
        CheckTower(Calorimeter, referenceWindows);

    [Fact]
    public void So_it_does_in_a_real_supermodule()
    {
        using var file = JsonDocument.Parse(File.ReadAllText(ExternalData.PathOf("cms-ecal/eb07.json")));
        double[] counts = [.. file.RootElement.GetProperty("counts").EnumerateArray().SelectMany(row => row.EnumerateArray())
            .Select(cell => cell.GetDouble())];

        CheckTower(new Detector(Calorimeter.Grid, counts, counts.Sum()), referenceWindows: 20);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(20)]
    public void A_drift_that_one_window_sees_half_the_time_alarms_within_a_median_of_20_windows(int referenceWindows)
    {
        var delays = Delays(SimulatedRun.Settings(Small, referenceWindows, 10_000), Small, Drifted, runs: 31, most: 21);

        Assert.InRange(delays[15], 3, 20);
    }

    [Fact]
    public void That_drift_is_seen_about_half_the_time()
    {
        Assert.InRange(Power(Small, Drifted, 0.05, windows: 400), 0.42, 0.58);
    }

    [Fact]
    public void A_fault_of_100_windows_fires_once_and_resolves_once_within_10_windows_of_its_end()
    {
        var runs = LastingFaults(
            SimulatedRun.Settings(Small, 20, 10_000), Small, Small.With(new(1, 2, 1, 2), 0), runs: 10, length: 100);

        Assert.All(runs, run => Assert.Equal((1, 1, true), (run.Fired, run.Resolved, run.Delay <= 10)));
    }

    [Fact]
    public void The_luckiest_part_of_a_slight_tilt_is_not_taken_for_a_local_fault_that_soon_ends()
    {
        var settings = SimulatedRun.Settings(Small, 20, 10_000) with { MaxReplicates = 999 };

        var endedEarly = GoodRuns(settings, Small, runs: 40, windows: 5).Count(run =>
            run.SendUntil(AlertState.Firing, Drifted, most: 40) <= 40 && run.SendUntil(AlertState.Resolved, Drifted, most: 6) <= 6);

        Assert.InRange(endedEarly, 0, 2);
    }

    private static void CheckTower(Detector detector, int referenceWindows)
    {
        var settings = SimulatedRun.Settings(detector, referenceWindows, 100_000);
        var dead = detector.With(Tower, 0);

        var plain = new SimulatedRun(settings, seed: 1).Learn(detector).Send(dead);
        var masked = new SimulatedRun(settings with { Mask = [Tower] }, seed: 1).Learn(detector).Send(dead, 15);

        Assert.StartsWith(
            "25 cells at x 55–59, y 10–14 are empty", Assert.Single(plain.Alerts).Alert.Summary, StringComparison.Ordinal);
        Assert.Empty(masked.Alerts);
    }
}
