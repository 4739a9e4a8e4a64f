using System.CommandLine;
using GofStream.Stats;
using GofStream.Stats.Calibration;
using GofStream.Stats.Tests.Unbinned;
using GofStream.Stats.Unbinned;

namespace GofStream.Bench;

/// <summary>The power of the default test for large samples of points beside that for small ones, on the same samples.</summary>
internal static class LargeSampleStudy
{
    private const double Level = 0.05;

    /// <summary>The most that one block of permutations has, of the numbers that make the level exact.</summary>
    private const int Replicates = 119;

    public static Command Create()
    {
        var points = new Option<int>("--points") { Description = "Points of each sample", DefaultValueFactory = _ => 5_000 };
        var runs = new Option<int>("--runs") { Description = "Runs for each fault", DefaultValueFactory = _ => 100 };
        var rows = new Option<int[]>("--rows") { Description = "The faults to run, from 1", AllowMultipleArgumentsPerToken = true };
        var command = new Command("large-samples", "The power of the test for many points, beside that for few") { points, runs, rows };
        command.SetAction(parsed => Run(parsed.GetValue(points), parsed.GetValue(runs), parsed.GetValue(rows) ?? []));
        return command;
    }

    private static void Run(int points, int runs, int[] rows)
    {
        Console.WriteLine("| Dimensions | Fault | Test for small samples | For large ones | Its best method |\n|--:|---|--:|--:|---|");
        foreach (var fault in PointFault.All.Where((_, index) => rows.Length == 0 || rows.Contains(index + 1)))
        {
            var results = ParallelEnumerable.Range(0, runs).Select(run => TestBoth(fault, points, run)).ToArray();
            var small = results.Average(result => Rejects(result.Small));
            var large = results.Average(result => Rejects(result.Large.PValue));
            var best = results.SelectMany(result => result.Large.Tests)
                .GroupBy(test => test.Method, (method, tests) => (Method: method, Power: tests.Average(test => Rejects(test.PValue))))
                .MaxBy(method => method.Power);
            Console.WriteLine($"| {fault.Dimensions} | {fault.Name} | {small:0%} | {large:0%} | {best.Method}, {best.Power:0%} |");
        }
    }

    private static double Rejects(double pValue) => pValue <= Level ? 1 : 0;

    private static (double Small, Calibrated Large) TestBoth(PointFault fault, int points, int run)
    {
        var random = new SeededRandom(run, stream: -2);
        var data = fault.Draw(points, Math.Sqrt(5_000.0 / points), random);
        var reference = fault.Draw(points, size: 0, random);
        var options = new TestOptions { Replicates = Replicates, Seed = run, Threads = 1, MaxPoints = points };
        var experiment = new LargeSampleExperiment(new PooledSample(data, reference, random, CancellationToken.None));
        return (
            TwoSample.Test(data, reference, options).PValue,
            MonteCarlo.Run(new Reweighted(experiment, method => LargeSampleExperiment.WeightOf(fault.Dimensions, method)), options));
    }
}
