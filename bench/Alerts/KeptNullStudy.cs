using System.CommandLine;
using GofStream.Contracts;
using GofStream.Monitor;
using static GofStream.Bench.Alerts.AlertScenarios;

namespace GofStream.Bench.Alerts;

/// <summary>The level, the false alarms and the power of monitors whose windows share their replicates.</summary>
internal static class KeptNullStudy
{
    private const double FalseAlarmEvery = 1_000;
    private const int WindowsOfRun = 2_500;

    private static readonly double[] Levels = [0.05, 0.01, 0.001];

    public static Command Create()
    {
        var runs = new Option<int>("--runs") { Description = "Monitors for each row", DefaultValueFactory = _ => 8 };
        var parts = new Argument<string[]>("parts") { DefaultValueFactory = _ => ["level", "power"] }.AcceptOnlyFromAmong("level", "power");
        var command = new Command("kept-null", "Level, false alarms and power where windows share their replicates.") { parts, runs };
        command.SetAction(parsed =>
        {
            var chosen = parsed.GetRequiredValue(parts);
            var isLevelMet = !chosen.Contains("level") || Level(parsed.GetValue(runs));
            var isPowerMet = !chosen.Contains("power") || Power(25 * parsed.GetValue(runs));
            return isLevelMet && isPowerMet ? 0 : 1;
        });
        return command;
    }

    private static bool Level(int runs)
    {
        var varied = Large with { Entries = 4e6, CellSpread = 0.02 };
        (string Name, Detector Detector, int ReferenceWindows, Learnable Tolerance)[] cases =
        [
            ("Dense; model", Large, 0, new(0)),
            ("Dense; 20 windows", Large, 20, new(0)),
            ("Falling by 10⁷; 20 windows", Steep, 20, new(0)),
            ("Falling by 10⁷; model", Steep, 0, new(0)),
            ("One entry in four cells; 20 windows", Large with { Entries = 256 }, 20, new(0)),
            ("Cells vary by 2%; `0.02`, model", varied, 0, new(0.02)),
            ("Cells vary by 2%; `0.02`, 20 windows", varied, 20, new(0.02)),
            ("And a tilt of 3%; `learn`", varied with { TiltSpread = 0.03 }, 20, Learnable.Learn),
        ];
        var isMet = true;
        Console.WriteLine("| Map and reference | On a kept null | p ≤ 5% | p ≤ 1% | p ≤ 0.1% | Alerts | Allowed |");
        Console.WriteLine("|---|--:|--:|--:|--:|--:|--:|");
        foreach (var (name, detector, referenceWindows, tolerance) in cases)
        {
            // Monitors with one model would share their nulls, so one of those runs for as long as the others together.
            var settings = SimulatedRun.Settings(detector, referenceWindows, FalseAlarmEvery) with { Tolerance = tolerance };
            var monitors = referenceWindows == 0 ? 1 : runs;
            var finished = GoodRuns(settings, detector, monitors, WindowsOfRun * runs / monitors).ToList();
            var results = finished.SelectMany(run => run.Results).Where(result => result.PValue is not null).ToList();
            var shares = Array.ConvertAll(Levels, level => results.Count(result => result.PValue <= level) / (double)results.Count);
            var fired = finished.Sum(run => run.Fired);
            var allowed = results.Count / FalseAlarmEvery;

            // A null's own error is as large as that of the windows it serves, so the variance is twice the binomial one.
            isMet &= fired <= allowed
                && Levels.Zip(shares).All(pair => pair.Second <= pair.First + (3 * Math.Sqrt(2 * pair.First / results.Count)));
            Console.WriteLine($"| {name} | {ShareOnKeptNull(results):0%} | {shares[0]:0.00%} | {shares[1]:0.00%} | {shares[2]:0.000%} "
                + $"| {fired} | {allowed:0} |");
        }

        return isMet;
    }

    /// <summary>The same windows meet monitors that keep their null and monitors that do not.</summary>
    private static bool Power(int runs)
    {
        const int Windows = 4;
        (string Name, Detector Faulty)[] faults =
        [
            ("A tilt of 3%", Large.Tilted(0.03)),
            ("A 4×4 block at 80%", Large.With(new(10, 13, 20, 23), 0.8)),
            ("One cell doubled", Large.With(new(7, 7, 9, 9), 2)),
        ];
        var isMet = true;
        Console.WriteLine("\n| Fault | Level | Kept null | Own replicates | Difference |\n|---|--:|--:|--:|--:|");
        foreach (var (name, faulty) in faults)
        {
            var settings = SimulatedRun.Settings(Large, 20, 1e12) with { MaxReplicates = 1_999 };
            double[][] PValues(MonitorSettings each) => [.. GoodRuns(each, Large, runs, windows: 0)
                .Select(run => run.Send(faulty, Windows).Results.TakeLast(Windows).Select(result => result.PValue!.Value).ToArray())];
            var kept = PValues(settings);
            var own = PValues(settings with { KeepsNull = false });
            foreach (var level in Levels[..2])
            {
                double Found(double[] run) => run.Count(pValue => pValue <= level) / (double)Windows;
                double[] gaps = [.. kept.Zip(own, (first, second) => Found(first) - Found(second))];
                var error = MathNet.Numerics.Statistics.Statistics.StandardDeviation(gaps) / Math.Sqrt(runs);
                isMet &= gaps.Average() >= -3 * error;
                Console.WriteLine($"| {name} | {level:0%} | {kept.Average(Found):0.0%} | {own.Average(Found):0.0%} "
                    + $"| {100 * gaps.Average():0.0} ± {100 * error:0.0} |");
            }
        }

        return isMet;
    }

    // A window that is plainly compatible stops at 99 replicates of its own, and at 399 of a kept null.
    private static double ShareOnKeptNull(List<Result> results) =>
        results.Where(result => result.PValue > 0.3).Average(result => result.Replicates == 399 ? 1 : 0);
}
