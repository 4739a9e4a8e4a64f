using System.CommandLine;
using GofStream.Contracts;
using GofStream.Monitor;
using static GofStream.Bench.Alerts.AlertScenarios;

namespace GofStream.Bench.Alerts;

/// <summary>False alarms, delays and recovery, through the real monitor. It prints the tables of docs/alerts.md.</summary>
internal sealed class AlertStudy(double scale)
{
    private static readonly int[] ReferenceSizes = [0, 20, 1];

    private bool met = true;

    public static Command Create()
    {
        var parts = new Dictionary<string, Action<AlertStudy>>
        {
            ["budget"] = study => study.Budget(),
            ["hard-cases"] = study => study.HardCases(),
            ["tolerance"] = study => study.Tolerances(),
            ["faults"] = study => study.Faults(),
            ["drift"] = study => study.Drift(),
            ["recovery"] = study => study.Recovery(),
        };
        var chosen = new Argument<string[]>("parts") { Description = "The tables to make [default: all]" }.AcceptOnlyFromAmong(
            [.. parts.Keys]);
        var scale = new Option<double>("--scale") { Description = "The share of the runs to make", DefaultValueFactory = _ => 1 };
        var command =
            new Command("alerts", "Simulate false alarms, delays and recovery through the real monitor.") { chosen, scale };
        command.SetAction(parsed =>
        {
            var study = new AlertStudy(parsed.GetValue(scale));
            foreach (var part in parsed.GetValue(chosen) is [_, ..] named ? named : [.. parts.Keys])
            {
                parts[part](study);
            }

            return study.met ? 0 : 1;
        });
        return command;
    }

    private void Budget()
    {
        FalseAlarmHeader();
        foreach (var size in ReferenceSizes)
        {
            FalseAlarms(Name(size), SimulatedRun.Settings(Small, size, 1_000), Small, runs: 200, windows: 1_000);
        }
    }

    private void HardCases()
    {
        FalseAlarmHeader();
        var pair = Detector.Sloped(2, null, 10_000);
        var sparse = Detector.Sloped(85, 20, 10);
        FalseAlarms("2 cells, 1 window", SimulatedRun.Settings(pair, 1, 1_000), pair, runs: 2_000, windows: 50);
        FalseAlarms(
            "10 entries in 1,700 cells, 20 windows", SimulatedRun.Settings(sparse, 20, 1_000), sparse, runs: 20, windows: 250);
        var learnsRate = SimulatedRun.Settings(pair, 1, 1_000) with { Rate = Learnable.Learn };
        FalseAlarms("Shape and rate, 1 window", learnsRate, pair, runs: 2_000, windows: 50);
        var varies = SimulatedRun.Settings(pair, 20, 1_000) with { Rate = Learnable.Learn, RateTolerance = Learnable.Learn };
        FalseAlarms("Rate varies by 5%, learnt", varies, pair with { RateSpread = 0.05 }, runs: 400, windows: 250);
    }

    private void Tolerances()
    {
        var given = SimulatedRun.Settings(Busy, 20, 1_000) with { Tolerance = new(0.02) };
        var learnt = given with { Tolerance = Learnable.Learn };
        (string, MonitorSettings, Detector)[] cases =
        [
            ("Cells vary by 2%; `0.02`, model", SimulatedRun.Settings(Busy, 0, 1_000) with { Tolerance = new(0.02) }, Busy),
            ("Cells vary by 2%; `0.02`, 20 windows", given, Busy),
            ("Cells vary by 2%; `0.02`, 1 window", given with { Reference = ReferenceRule.Learn(1) }, Busy),
            ("Cells vary by 2%; `learn`", learnt, Busy),
            ("And a tilt of 3%; `learn`", learnt, Busy with { TiltSpread = 0.03 }),
            ("And a faint tilt of 0.3%; `learn`", learnt, Busy with { TiltSpread = 0.003 }),
        ];
        Header("Data and tolerance", "Good windows", "Alerts", "Allowed", "3×3 block at 70% caught at once");
        foreach (var (name, settings, detector) in cases)
        {
            var fired = 0;
            var caught = 0;
            var runs = Runs(50);
            foreach (var run in GoodRuns(settings, detector, runs, windows: 200))
            {
                fired += run.Fired;
                var wasQuiet = run.Machine.Status().Alerts.Count == 0;
                caught += wasQuiet && run.SendUntil(AlertState.Firing, detector.With(WeakBlock, 0.7), most: 1) == 1 ? 1 : 0;
            }

            met &= fired <= runs * 200 / 1_000.0;
            Row(name, $"{runs * 200:N0}", fired, runs * 200 / 1_000.0, $"{caught} of {runs}");
        }
    }

    private void Faults()
    {
        Header("Reference", "Dead block caught at once", "Alerts in 50 windows with it masked");
        var dead = Calorimeter.With(Tower, 0);
        foreach (var size in ReferenceSizes)
        {
            var settings = SimulatedRun.Settings(Calorimeter, size, 100_000);
            var runs = Runs(20);
            var caught = Delays(settings, Calorimeter, dead, runs, most: 1).Count(delay => delay == 1);
            var fired = GoodRuns(settings with { Mask = [Tower] }, Calorimeter, runs, windows: 0)
                .Sum(run => run.Send(dead, 50).Fired);
            met &= caught == runs && fired == 0;
            Row(Name(size), $"{caught} of {runs}", fired);
        }
    }

    private void Drift()
    {
        const int Most = 200;
        Console.WriteLine(
            $"\nOne window's test detects the drift {Power(Small, Drifted, 0.05, Runs(4_000)):P1} of the time at the 5% level.");
        Header("Reference", "Median windows to the alert", "90% within", "Median with a threshold of p ≤ 0.0001");
        foreach (var size in new[] { 0, 100, 20, 1 })
        {
            var delays = new List<int>();
            var plain = new List<int>();
            foreach (var run in GoodRuns(SimulatedRun.Settings(Small, size, 10_000), Small, Runs(100), windows: 5))
            {
                var start = run.Results.Count;
                delays.Add(run.SendUntil(AlertState.Firing, Drifted, Most));
                int Crossing() => run.Results.FindIndex(start, result => result.PValue <= 1e-4);
                while (Crossing() < 0 && run.Results.Count < start + Most)
                {
                    run.Send(Drifted);
                }

                plain.Add(Crossing() < 0 ? Most + 1 : Crossing() - start + 1);
            }

            string Show(int windows) => windows > Most ? $"over {Most}" : $"{windows}";
            met &= size == 1 || Quantile(delays, 0.5) <= 20;
            Row(Name(size), Show(Quantile(delays, 0.5)), Show(Quantile(delays, 0.9)), Show(Quantile(plain, 0.5)));
        }
    }

    private void Recovery()
    {
        Header("Fault of 100 windows", "Runs", "One incident", "One firing event", "Median windows to resolve", "Longest");
        (string Name, Detector Faulty, int Runs)[] cases =
        [
            ("Four cells of 25 dead", Small.With(new(1, 2, 1, 2), 0), 200),
            ("Twice the slow drift", Small.Tilted(0.42), 40),
            ("The slow drift", Drifted, 100),
        ];
        foreach (var (name, faulty, count) in cases)
        {
            var runs = LastingFaults(SimulatedRun.Settings(Small, 20, 10_000), Small, faulty, Runs(count), length: 100).ToArray();
            var delays = runs.Select(run => run.Delay).Where(delay => delay <= 100).DefaultIfEmpty().ToList();
            Row(name, runs.Length, runs.Count(run =>
                run is { Incidents: 1, Resolved: 1 }), runs.Count(run => run.Fired == 1), Quantile(delays, 0.5), delays.Max());
        }
    }

    private static void FalseAlarmHeader() =>
        Header("Reference", "References", "Good windows", "Alerts", "Allowed", "Alerts of a plain CUSUM");

    private void FalseAlarms(string name, MonitorSettings settings, Detector detector, int runs, int windows)
    {
        var fired = 0;
        var ofCusum = 0;
        foreach (var run in GoodRuns(settings, detector, Runs(runs), windows))
        {
            fired += run.Fired;
            ofCusum += CusumAlarms(run.Results, settings.Budget.Windows!.Value);
        }

        var allowed = Runs(runs) * windows / settings.Budget.Windows!.Value;
        met &= fired <= allowed;
        Row(name, Runs(runs), $"{Runs(runs) * windows:N0}", fired, allowed, ofCusum);
    }

    /// <summary>The textbook rule on the same shape p-values: a CUSUM of the e-values 1/(2√p), restarted at each alarm.</summary>
    private static int CusumAlarms(List<Result> results, double threshold)
    {
        var alarms = 0;
        var product = 1.0;
        foreach (var pValue in results.Select(result => result.PValue).OfType<double>())
        {
            product = Math.Max(product, 1) / (2 * Math.Sqrt(pValue));
            (alarms, product) = product >= threshold ? (alarms + 1, 1) : (alarms, product);
        }

        return alarms;
    }

    private int Runs(int full) => Math.Max((int)(full * scale), 1);

    private static int Quantile(List<int> values, double share) => values.Order().ElementAt((int)(share * values.Count));

    private static string Name(int windows) => windows switch { 0 => "Model", 1 => "1 window", _ => $"{windows} windows" };

    private static void Header(params string[] titles)
    {
        Console.WriteLine();
        Row(titles);
        Console.WriteLine($"|{string.Concat(titles.Select(_ => "---|"))}");
    }

    private static void Row(params IEnumerable<object> cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");
}
