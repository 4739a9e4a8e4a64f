using System.CommandLine;
using GofStream.Bench;
using GofStream.Bench.Binned;

// Timed beside NumPy. With no argument, all of these run.
Comparison[] comparisons =
[
    new("unbinned", "Two-sample tests on points", UnbinnedBench.Measure),
    new("binned", "The binned tests: one thread and 9,999 replicates, set-up included", SpeedBenchmark.Measure),
    new("ingest", "Decoding and binning events on 64×64 cells", GofStream.Bench.Ingest.IngestBench.Measure),
    new("input", "Large files and input past the limits", GofStream.Bench.Ingest.InputBench.Measure),
];

// Longer studies with options of their own. Each runs only when named.
Command[] studies =
[
    GofStream.Bench.Alerts.AlertStudy.Create(),
    GofStream.Bench.Alerts.KeptNullStudy.Create(),
    GofStream.Bench.Release.ReleaseBenchmark.Create(),
    ScaleBenchmark.Create(),
    LargeSampleStudy.Create(),
    DetectionStudy.Create(),
    LevelStudy.Create(),
    PowerStudies.Create(),
    GofStream.Bench.Tracking.TrackingStudy.Create(),
    GofStream.Bench.Load.LoadStudy.Create(),
    GofStream.Bench.Runs.CompareStudy.Create(),
];

var root = new RootCommand("GofStream's benchmarks. With no argument: every comparison with NumPy.");
root.SetAction(_ => Comparison.RunAll(comparisons));
foreach (var command in comparisons.Select(comparison => comparison.ToCommand()).Concat(studies))
{
    root.Subcommands.Add(command);
}

return await root.Parse(args).InvokeAsync();
