using GofStream.Bench.Alerts;
using GofStream.Contracts;
using GofStream.Monitor;
using GofStream.Stats;
using GofStream.Stats.Tests.Tracking;
using GofStream.Stats.Tracking;
using static GofStream.Bench.Alerts.AlertScenarios;

namespace GofStream.Bench.Tracking;

/// <summary>Tracking on independent counts, where a fixed reference is at its best.</summary>
internal static class SteadyTables
{
    private const int FalseAlarmEvery = 10_000;

    public static void Budget()
    {
        const int Windows = 100_000;
        (Detector Detector, double MinEffect, int Runs)[] rows =
        [
            (Detector.Sloped(16, 16, 25_600), 0.1, 1),
            (Detector.Sloped(16, 16, 25_600), 0, 1),
            (Detector.Sloped(16, 16, 25_600), 0, 1_000),
            (Detector.Sloped(16, 16, 50), 0.1, 1),
            (Detector.Sloped(16, 16, 50), 0.1, 1_000),
            (Detector.Sloped(40, null, 400), 0.1, 1),
            (Detector.Sloped(2, null, 100), 0, 1),
        ];
        Console.WriteLine("| Cells | Entries | `minEffect` | Runs × windows | False alarms | Allowed |\n|--:|--:|--:|--:|--:|--:|");
        foreach (var (row, (detector, minEffect, runs)) in rows.Index())
        {
            var random = new SeededRandom(row);
            var incidents = Enumerable.Range(0, runs).Sum(_ => new TrackedRun(new Tracker(detector.Grid, new(MinEffect: minEffect)))
                .Send(Enumerable.Range(0, Tracker.WindowsToLearn + (Windows / runs)).Select(_ => detector.Draw(random))).Incidents);
            Console.WriteLine(
                $"| {detector.Grid.Cells} | {detector.Entries:#,0} | {minEffect:0%} | {runs:#,0} × {Windows / runs:#,0} | {incidents} "
                + $"| {Windows / FalseAlarmEvery} |");
        }
    }

    /// <summary>Both kinds of reference in the real monitor, on the same windows, after 100 good ones.</summary>
    public static void Power(int runs)
    {
        const int Most = 100;
        (string Name, Detector Good, Detector Faulty)[] rows =
        [
            ("A dead block of 350 entries", Calorimeter, Calorimeter.With(Tower, 0)),
            ("A dead cell of 20 entries", Small, Small.With(new(2, 2, 2, 2), 0)),
            ("A dead cell of 5 entries", Small with { Entries = 125 }, (Small with { Entries = 125 }).With(new(2, 2, 2, 2), 0)),
            ("A block of 350 entries at 80%", Calorimeter, Calorimeter.With(Tower, 0.8)),
            ("A tilt of ±21% in 500 entries", Small, Drifted),
            ("A tilt of ±10% in 500 entries", Small, Small.Tilted(0.1)),
            ("A tilt of ±3% in 24,000 entries", Calorimeter, Calorimeter.Tilted(0.03)),
        ];
        Console.WriteLine("| Lasting fault | `learn: 20` | `track: 200` | with `minEffect: 0` |\n|---|--:|--:|--:|");
        foreach (var (name, good, faulty) in rows)
        {
            var learnt = SimulatedRun.Settings(good, 20, FalseAlarmEvery) with { MaxReplicates = 999 };
            var tracked = learnt with { Reference = ReferenceRule.Track(), Methods = ["Scan"] };
            string Cell(MonitorSettings settings)
            {
                int[] delays =
                    [.. GoodRuns(settings, good, runs, Most).Select(run => run.SendUntil(AlertState.Firing, faulty, Most)).Order()];
                var median = delays[runs / 2] > Most ? "–" : $"{delays[runs / 2]}";
                return $"{median} ({delays.Count(delay => delay <= Most)} of {runs})";
            }

            Console.WriteLine($"| {name} | {Cell(learnt)} | {Cell(tracked)} | {Cell(tracked with { MinEffect = 0 })} |");
        }
    }

    public static void Cost()
    {
        const int Windows = 50;
        var detector = Detector.Sloped(64, 64, 100_000) with { CellSpread = 0.03 };
        var learnt = SimulatedRun.Settings(detector, 20, FalseAlarmEvery) with { Tolerance = Learnable.Learn };
        double Milliseconds(MonitorSettings settings)
        {
            var run = new SimulatedRun(settings, seed: 1).Learn(detector).Send(detector, Windows);
            var start = Environment.CpuUsage.TotalTime;
            run.Send(detector, Windows);
            return (Environment.CpuUsage.TotalTime - start).TotalMilliseconds / Windows;
        }

        var withTolerance = Milliseconds(learnt);
        var tracked = Milliseconds(learnt with { Tolerance = default, Reference = ReferenceRule.Track() });
        var random = new SeededRandom(1);
        var tracker =
            new TrackedRun(new Tracker(detector.Grid, new())).Send(Enumerable.Range(0, 300).Select(_ => detector.Draw(random))).Tracker;
        Console.WriteLine($"A good 64×64 window, with its simulation: {tracked:0.0} ms of CPU tracked, and {withTolerance:0.0} ms with");
        Console.WriteLine(
            $"`tolerance: learn`, a ratio of {tracked / withTolerance:0.00}. The state has {tracker.Save().Length:#,0} bytes.");
    }
}
