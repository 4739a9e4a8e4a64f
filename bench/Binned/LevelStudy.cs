using System.CommandLine;
using GofStream.Stats;

namespace GofStream.Bench.Binned;

/// <summary>How often the default test, with early stopping, rejects good windows.</summary>
internal static class LevelStudy
{
    private const int Side = 40;

    private static readonly double[] Levels = [0.05, 0.01];

    private static readonly (string Name, long Entries, Func<double, double, double> Density)[] Maps =
    [
        ("Dense", 200_000, (x, y) => 1 + x + (0.3 * y)),
        ("Sparse", 100, (x, y) => 1 + x + (0.3 * y)),
        ("Steeply falling", 200_000, (x, y) => Math.Exp((-10 * x) - (6 * y))),
    ];

    public static Command Create()
    {
        var runs = new Option<int>("--runs") { Description = "Good windows for each map.", DefaultValueFactory = _ => 3_000 };
        var command = new Command("level", $"The share of good {Side}×{Side} windows that the default test rejects") { runs };
        command.SetAction(parsed => Run(parsed.GetValue(runs)));
        return command;
    }

    private static int Run(int runs)
    {
        var missed = false;
        Console.WriteLine("| Map | Entries | Problem | p ≤ 5% | p ≤ 1% | Mean replicates |\n|---|--:|---|--:|--:|--:|");
        foreach (var (index, (name, entries, density)) in Maps.Index())
        {
            var model = new BinnedModel(
                Grid.Unit(Side, Side), [.. Enumerable.Range(0, Side * Side).Select(cell =>
                    density(cell / Side / (double)Side, cell % Side / (double)Side))]);
            foreach (var twoSample in new[] { false, true })
            {
                var first = ((2 * index) + (twoSample ? 1 : 0)) * runs;
                var results = ParallelEnumerable.Range(first, runs).Select(seed => Test(model, entries, twoSample, seed)).ToArray();
                double Share(double level) => results.Count(result => result.PValue <= level) / (double)runs;
                missed |= Levels.Any(level => Share(level) > level + (3 * Math.Sqrt(level * (1 - level) / runs)));
                Console.WriteLine(
                    $"| {name} | {entries:#,0} | {(twoSample ? "Two-sample" : "Model")} | {Share(0.05):0.00%} | {Share(0.01):0.00%} "
                    + $"| {results.Average(result => result.Replicates):0} |");
            }
        }

        return missed ? 1 : 0;
    }

    private static TestResult Test(BinnedModel model, long entries, bool twoSample, int seed)
    {
        var random = new SeededRandom(seed, stream: -1);
        Histogram Window() => Draw.Multinomial(random, Draw.Poisson(random, entries), model);
        var options = new TestOptions { Seed = seed, Threads = 1 };
        return twoSample ? TwoSample.Test(Window(), Window(), options) : GoodnessOfFit.Test(Window(), model, options);
    }
}
