using System.CommandLine;
using System.Diagnostics;
using System.Text.Json.Nodes;
using GofStream.Stats;
using GofStream.Support;

namespace GofStream.Bench.Runs;

/// <summary>Times <c>gofstream compare</c> on simulated ROOT files, and counts what it flags rightly and wrongly.</summary>
internal static class CompareStudy
{
    private const int FaultEvery = 41;

    public static Command Create()
    {
        var histograms = new Option<int>("--histograms") { Description = "The histograms of a run", DefaultValueFactory = _ => 2000 };
        var references = new Option<int>("--references") { Description = "The good runs", DefaultValueFactory = _ => 8 };
        var seed = new Option<int>("--seed") { Description = "The seed of the runs" };
        var command = new Command("compare", "A whole run against good ones") { histograms, references, seed };
        command.SetAction(parsed => Run(parsed.GetValue(histograms), parsed.GetValue(references), parsed.GetValue(seed)));
        return command;
    }

    private static void Run(int histograms, int references, int seed)
    {
        using var folder = new ScratchFolder();
        for (var run = 0; run <= references; run++)
        {
            using var file = File.Create(folder.PathOf(run == 0 ? "run.root" : $"good{run}.root"));
            var writer = new RootWriter(file, RootWriter.Zlib);
            for (var index = 0; index < histograms; index++)
            {
                var isFaulty = run == 0 && index % FaultEvery == 0;
                writer.Add($"d{index % 20}/{(index % FaultEvery == 0 ? "faulty" : "good")}{index}", Draw(
                    index, new SeededRandom(seed, (run * 1_000_000L) + index), isFaulty));
            }

            writer.Close();
        }

        string[] arguments = [Path.Combine(AppContext.BaseDirectory, "gofstream.dll"), "compare", folder.PathOf(
            "run.root"), "--reference", folder.PathOf("good*.root"), "--json"];
        var start = Stopwatch.GetTimestamp();
        using var process = Process.Start(new ProcessStartInfo("dotnet", arguments) { RedirectStandardOutput = true })!;
        var output = process.StandardOutput.ReadToEndAsync();
        var processorTime = WaitFor(process);
        var flagged = JsonNode.Parse(output.Result)!["histograms"]!.AsArray()
            .Where(histogram => (bool)histogram!["flagged"]!)
            .ToLookup(histogram => ((string)histogram!["name"]!).Contains("faulty", StringComparison.Ordinal));
        Console.WriteLine(
            $"{histograms:N0} histograms against {references} references: {Stopwatch.GetElapsedTime(start).TotalSeconds:0.0} s");
        var faulty = (histograms + FaultEvery - 1) / FaultEvery;
        Console.WriteLine($"Processor time: {processorTime.TotalSeconds:0.0} s");
        Console.WriteLine($"Flagged: {flagged[true].Count()} of {faulty} faulty ones, and {flagged[false].Count()} good ones");
        foreach (var histogram in flagged[false].Take(10))
        {
            Console.WriteLine($"  {histogram!["name"]}: {histogram["summary"]}");
        }
    }

    // The processor time can be asked for only while the process runs.
    private static TimeSpan WaitFor(Process process)
    {
        var used = TimeSpan.Zero;
        try
        {
            while (!process.WaitForExit(100))
            {
                used = process.TotalProcessorTime;
            }
        }
        catch (Exception ended) when (ended is InvalidOperationException or System.ComponentModel.Win32Exception)
        {
            // It ended between the two calls.
        }

        return used;
    }

    // Of every ten: five spectra of 100 bins, three maps of 64 × 64, an efficiency and a profile. Runs differ in size by a factor of
    // two, in tilt by 5% and in each cell by 2%. A fault halves 5 bins, or 5 × 5 cells.
    private static RootValue Draw(int index, SeededRandom random, bool isFaulty)
    {
        const int Bins = 100;
        const int Side = 64;
        var size = 1 + random.NextDouble();
        var tilt = 0.05 * Normal(random);
        double Factor(int x, int bins, bool isInBlock) =>
            (1 + (tilt * ((2.0 * x / bins) - 1))) * (1 + (0.02 * Normal(random))) * (isFaulty && isInBlock ? 0.5 : 1);
        double[] Along(Func<int, double> value) => [.. Enumerable.Range(0, Bins).Select(value)];
        double Poisson(double mean) => Stats.Draw.Poisson(random, mean);
        double Line(int x) => Factor(x, Bins, x is >= 20 and < 25);
        var entries = Along(_ => Poisson(200 * size));
        switch (index % 10)
        {
            case < 5:
                return RootValue.Histogram("h", Along(x => Poisson(5000 * size * Math.Exp(-x / 12.0) * Line(x))));
            case < 8:
                var cells = new double[(Side + 2) * (Side + 2)];
                for (var cell = 0; cell < Side * Side; cell++)
                {
                    var (y, x) = Math.DivRem(cell, Side);
                    cells[((y + 1) * (Side + 2)) + x + 1] = Poisson(40 * size * Factor(x, Side, x is >= 20 and < 25 && y is >= 9 and < 14));
                }

                return RootValue.Histogram("h", RootValue.Axis(Side), RootValue.Axis(Side), cells);
            case 8:
                return RootValue.Efficiency(
                    "e", entries, Along(x => Stats.Draw.Binomial(random, (long)entries[x], Math.Min(0.7 * Line(x), 1))));
            default:
                var means = Along(x => (10 * Line(x)) + (3 * Normal(random) / Math.Sqrt(entries[x])));
                return RootValue.Profile(
                    "p", entries, Along(x => entries[x] * means[x]), Along(x => entries[x] * ((means[x] * means[x]) + 9)));
        }
    }

    private static double Normal(Random random) => MathNet.Numerics.Distributions.Normal.Sample(random, 0, 1);
}
