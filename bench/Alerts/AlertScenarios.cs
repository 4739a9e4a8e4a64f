using GofStream.Contracts;
using GofStream.Monitor;
using GofStream.Stats;

namespace GofStream.Bench.Alerts;

/// <summary>The simulations behind the figures of docs/alerts.md. The tests run the same ones with fewer runs.</summary>
internal static class AlertScenarios
{
    public static Detector Small { get; } = Detector.Sloped(5, 5, 500);

    /// <summary>So many entries that the cells' variation is four times their counting noise.</summary>
    public static Detector Busy { get; } = Detector.Sloped(16, 16, 1e7) with { CellSpread = 0.02 };

    /// <summary>The size and the occupancy of a CMS barrel supermodule in one luminosity section.</summary>
    public static Detector Calorimeter { get; } = Detector.Sloped(85, 20, 85 * 20 * 14);

    /// <summary>Large enough for its windows to share a simulated null. Their sizes vary, so they need several.</summary>
    public static Detector Large { get; } = Detector.Sloped(32, 32, 25_000) with { RateSpread = 0.1 };

    /// <summary>The same with entries that fall by seven orders of magnitude from one corner to the other.</summary>
    public static Detector Steep { get; } = Large with
    {
        Entries = 200_000,
        Weights = [.. Enumerable.Range(0, 32 * 32).Select(cell => Math.Exp(-((10 * (cell / 32)) + (6 * (cell % 32))) / 32.0))],
    };

    public static CellBlock Tower { get; } = new(55, 59, 10, 14);

    public static CellBlock WeakBlock { get; } = new(6, 8, 9, 11);

    /// <summary>Runs that each learn their own reference, and then get good windows.</summary>
    public static IEnumerable<SimulatedRun> GoodRuns(MonitorSettings settings, Detector detector, int runs, int windows) =>
        Enumerable.Range(1, runs).Select(seed => new SimulatedRun(settings, seed).Learn(detector).Send(detector, windows));

    /// <summary>For each run, the windows of a fault until the alert.</summary>
    public static int[] Delays(MonitorSettings settings, Detector good, Detector faulty, int runs, int most) =>
        [.. GoodRuns(settings, good, runs, windows: 5).Select(run => run.SendUntil(AlertState.Firing, faulty, most)).Order()];

    /// <summary>The share of single windows whose test against the true shape has a p-value at or below a level.</summary>
    public static double Power(Detector good, Detector faulty, double level, int windows)
    {
        var random = new SeededRandom(7);
        var model = good.Model;
        return Enumerable.Range(0, windows).Average(seed =>
            GoodnessOfFit.Test(new Histogram(good.Grid, faulty.Draw(random)), model, new() { Seed = seed, Threads = 1 })
                .PValue <= level ? 1.0 : 0);
    }

    /// <summary>
    /// The tilt of <see cref="Small"/> that one window's test detects half the time at the 5% level, as <see cref="Power"/>
    /// shows.
    /// </summary>
    public static Detector Drifted { get; } = Small.Tilted(0.21);

    /// <summary>
    /// For each run of a fault that lasts: the firing events, the incidents, and the good windows until it resolved.
    /// </summary>
    public static IEnumerable<(int Fired, int Incidents, int Resolved, int Delay)> LastingFaults(
        MonitorSettings settings, Detector good, Detector faulty, int runs, int length) =>
        GoodRuns(settings, good, runs, windows: 5).Select(run =>
        {
            var delay = run.Send(faulty, length).SendUntil(AlertState.Resolved, good, most: 100);
            run.Send(good, 20);
            return (run.Fired, run.Alerts.DistinctBy(each => each.Alert.Incident).Count(), run.Alerts.Count - run.Fired, delay);
        });
}
