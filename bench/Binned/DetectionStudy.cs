using System.CommandLine;
using GofStream.Stats;
using GofStream.Stats.Tests.Binned;

namespace GofStream.Bench.Binned;

/// <summary>The default test's power beside that of the best single method, for each of the usual faults of a large map.</summary>
internal static class DetectionStudy
{
    private const double TargetPower = 0.8;

    public static Command Create()
    {
        var runs = new Option<int>("--runs") { Description = "Runs for each fault.", DefaultValueFactory = _ => 200 };
        var command = new Command("detection", "The power of the default test on 100×100 cells, against the best single method") { runs };
        command.SetAction(parsed => Run(parsed.GetValue(runs)));
        return command;
    }

    private static int Run(int runs)
    {
        var missed = false;
        Console.WriteLine("| Problem | Fault | Best method | Its power | Default | Ratio |\n|---|---|---|--:|--:|--:|");
        foreach (var twoSample in new[] { false, true })
        {
            foreach (var fault in MapFault.All)
            {
                var singles = Power(fault, twoSample, runs, new() { Methods = ["all"], Replicates = 199 });
                var best = singles.Where(pair => pair.Key != MapFault.Combined).MaxBy(pair => pair.Value);
                var combined = Power(fault, twoSample, runs, new() { MaxReplicates = 799 })[MapFault.Combined];
                missed |= combined < best.Value * 2 / 3 || Math.Abs(best.Value - TargetPower) > 0.1;
                Console.WriteLine(
                    $"| {(twoSample ? "Two-sample" : "Model")} | {fault.Describe(twoSample)} | {best.Key} "
                    + $"| {best.Value:0%} | {combined:0%} | {combined / best.Value:0.00} |");
            }
        }

        return missed ? 1 : 0;
    }

    private static Dictionary<string, double> Power(MapFault fault, bool twoSample, int runs, TestOptions options) =>
        MapFault.Power(ParallelEnumerable.Range(0, runs).Select(run => fault.Test(twoSample, options with { Seed = run, Threads = 1 })));
}
