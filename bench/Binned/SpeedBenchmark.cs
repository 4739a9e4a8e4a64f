using GofStream.Contracts;
using GofStream.Monitor;
using GofStream.Stats;

namespace GofStream.Bench.Binned;

/// <summary>The binned tests beside the same work in NumPy.</summary>
internal static class SpeedBenchmark
{
    private const int GoodWindows = 100;

    private static readonly TestOptions Fit = new()
    {
        Methods = ["KS", "K", "CvM", "AD", "P", "TV", "KL", "H"],
        Replicates = Workload.Replicates,
        Resolutions = Resolutions.Native,
        Threads = 1,
    };

    private static readonly TestOptions Pair = Fit with { Methods = ["KS", "K", "CvM", "AD", "Chisquare"] };

    public static void Measure(RatioTable table)
    {
        Workload large = new(100, 1_000_000), medium = new(32, 100_000), small = new(5, 250);
        var fit = large.Seconds(false, Fit);
        var numPyFit = large.NumPySeconds(false);
        table.Speedup($"8 goodness-of-fit tests, {large}", fit, numPyFit, atLeast: 15);
        table.Speedup($"The same, {medium}", medium.Seconds(false, Fit), medium.NumPySeconds(false), atLeast: 15);
        table.Speedup($"The same, {small}", small.Seconds(false, Fit), small.NumPySeconds(false), atLeast: 5);

        var numPyPair = large.NumPySeconds(true);
        table.Speedup($"5 two-sample tests, {large}", large.Seconds(true, Pair), numPyPair, atLeast: 12);
        table.Speedup($"The same, {medium}", medium.Seconds(true, Pair), medium.NumPySeconds(true), atLeast: 12);

        var twoThreads = large.Seconds(false, Fit with { Threads = 2 }, runs: 10);
        table.Speedup("Two threads against one", twoThreads, Math.Min(fit, large.Seconds(false, Fit, runs: 10)), atLeast: 1.7);

        // Both verdicts are held to the cheaper of NumPy's two kinds of replicate.
        var hundredReplicates = Math.Min(numPyFit, numPyPair) * 100 / Workload.Replicates;
        var model = SecondsPerVerdict(large, BinnedReference.Of(large.Model, "model"));
        var reference = SecondsPerVerdict(large, BinnedReference.Of(large.Reference, "reference"));
        table.Cost("A monitor's verdict on a model, against 100 NumPy replicates", model, hundredReplicates, atMost: 1);
        table.Cost("The same on a reference", reference, hundredReplicates, atMost: 1);

        var exact = new TestOptions { Replicates = 999, Threads = 1 };
        foreach (var (name, twoSample) in new[] { ("a model", false), ("a reference", true) })
        {
            var tolerant = large.Seconds(twoSample, exact with { Tolerance = new Tolerance(0.02) });
            table.Cost($"The default test on {name} with a tolerance, against none", tolerant, large.Seconds(twoSample, exact));
        }

        var billion = new Workload(100, 1_000_000_000);
        foreach (var (name, twoSample, options) in new[] { ("8 goodness-of-fit tests", false, Fit), ("5 two-sample tests", true, Pair) })
        {
            // In turns, since a shared host's speed drifts by more than this ratio's margin.
            var turns = Enumerable.Range(0, 4)
                .Select(_ => (Many: billion.Seconds(twoSample, options, runs: 1), Few: large.Seconds(twoSample, options, runs: 1)))
                .ToArray();
            table.Cost($"10^9 entries against 10^6, {name}", turns.Min(turn => turn.Many), turns.Min(turn => turn.Few), atMost: 6);
        }
    }

    /// <summary>The mean over good windows, from the binned batch to the result, with the default test and early stopping.</summary>
    private static double SecondsPerVerdict(Workload workload, BinnedReference reference)
    {
        var settings = new MonitorSettings
        {
            Name = "map",
            Source = "map",
            Grid = workload.Model.Grid,
            Window = new WindowRule.ByBatches(1),
            Reference = ReferenceRule.Of(reference),
        };
        var axis = new AxisSpec { Bins = workload.Side, Min = 0, Max = workload.Side };
        var records = Enumerable.Range(0, GoodWindows).Select(window =>
        {
            var time = DateTimeOffset.UnixEpoch.AddSeconds(30 * window);
            var counts = workload.Sample(100 + window).Counts.ToArray();
            var batch =
                new BinnedBatch { Monitor = "map", Definition = "map", Source = "map", Time = time, X = axis, Y = axis, Counts = counts };
            return new DataRecord(batch, new Origin("batches", 0, window), time);
        }).ToArray();

        void Run()
        {
            var monitor = new MonitorMachine(settings) { Threads = 1 };
            if (records.Sum(record => monitor.Apply(record).Results.Count(result => result.PValue is not null)) != GoodWindows)
            {
                throw new InvalidOperationException("The monitor did not test every window.");
            }
        }

        return Timing.Best(Run, runs: 2) / GoodWindows;
    }
}
