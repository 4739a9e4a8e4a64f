using System.CommandLine;
using System.Diagnostics;
using GofStream.Stats;

namespace GofStream.Bench.Binned;

/// <summary>A million cells against a tenth of that. A command of its own, so that the process's peak memory is this work's.</summary>
internal static class ScaleBenchmark
{
    private const long EntriesPerCell = 100;

    public static Command Create()
    {
        var replicates = new Option<int>("--replicates")
        {
            Description = "Replicates of each test.",
            DefaultValueFactory = _ =>
            Workload.Replicates
        };
        var command = new Command("scale", "The default tests on 1024×1024 cells against 320×320: time and memory") { replicates };
        command.SetAction(parsed =>
            Comparison.RunAll([new(command.Name, command.Description!, table => Measure(table, parsed.GetValue(replicates)))]));
        return command;
    }

    private static void Measure(RatioTable table, int replicates)
    {
        var options = new TestOptions { Replicates = replicates, Threads = 1 };
        Workload small = new(320, 320 * 320 * EntriesPerCell), large = new(1024, 1024 * 1024 * EntriesPerCell);
        foreach (var twoSample in new[] { false, true })
        {
            var work = twoSample ? "Two-sample" : "Goodness of fit";
            table.Cost(work, large.Seconds(twoSample, options, runs: 1), small.Seconds(twoSample, options, runs: 2), atMost: 13);
        }

        table.Limit("Peak memory of the process", Process.GetCurrentProcess().PeakWorkingSet64 / 1e6, "MB", atMost: 1000);
    }
}
