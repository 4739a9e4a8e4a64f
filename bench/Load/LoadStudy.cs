using System.CommandLine;

namespace GofStream.Bench.Load;

/// <summary>A real <c>gofstream serve</c> under load, against an in-memory broker that this process hosts.</summary>
internal sealed class LoadStudy
{
    private readonly Option<int[]> monitors = new("--monitors")
    {
        Description = "The numbers of monitors to try, each with a new process",
        DefaultValueFactory = _ => [1000, 100],
        AllowMultipleArgumentsPerToken = true,
    };

    private readonly Option<LoadReference> reference = new("--reference") { Description = "The monitors' reference" };
    private readonly Option<int> burst = new("--burst") { Description = "Windows a monitor at full speed", DefaultValueFactory = _ => 10 };
    private readonly Option<int> storm = new("--storm") { Description = "The monitors that then get a fault at once" };
    private readonly Option<int> seconds =
        new("--seconds") { Description = "The length of the steady phase; 0 for none", DefaultValueFactory = _ => 300 };

    private readonly Option<FileInfo> baseline = new("--baseline") { Description = "The gofstream.dll of 0.1.0, to compare highest rates" };

    public static Command Create()
    {
        var study = new LoadStudy();
        var command = new Command("load", "The service with many monitors of 64×64 cells: highest rate, lag, memory and delay of alerts.")
        {
            study.monitors,
            study.reference,
            study.burst,
            study.storm,
            study.seconds,
            study.baseline.AcceptExistingOnly(),
        };
        command.SetAction(async (parsed, cancellation) =>
        {
            var missed = false;
            foreach (var count in parsed.GetRequiredValue(study.monitors))
            {
                var table = new RatioTable($"{count:N0} monitors");
                await study.MeasureAsync(count, parsed, table, cancellation);
                table.Print();
                missed |= table.HasMiss;
            }

            return missed ? 1 : 0;
        });
        return command;
    }

    private async Task MeasureAsync(int count, ParseResult parsed, RatioTable table, CancellationToken cancellation)
    {
        double? earlierRate = null;
        if (parsed.GetValue(baseline) is { } build)
        {
            using var earlier = await LoadRun.StartAsync(count, parsed.GetValue(reference), build.FullName, cancellation);
            earlierRate = await earlier.AtFullSpeedAsync(parsed.GetValue(burst), cancellation);
        }

        using var run = await LoadRun.StartAsync(count, parsed.GetValue(reference), build: null, cancellation);
        var rate = await run.AtFullSpeedAsync(parsed.GetValue(burst), cancellation);
        Console.WriteLine($"Highest rate sustained: {rate:F0} windows/s");
        if (earlierRate is not null)
        {
            table.Speedup("A window at the highest rate", 1 / rate, 1 / earlierRate.Value, atLeast: 5);
        }

        if (Math.Min(parsed.GetValue(storm), count) is > 0 and var faulty)
        {
            var (delay, missed) = await run.StormAsync(faulty, cancellation);
            table.Limit($"A fault in {faulty:N0} monitors at once: to the last alert", delay, "s", atMost: 30);
            table.Limit("Of those, without an alert", missed, "monitors", atMost: 0);
        }

        if (parsed.GetValue(seconds) is > 0 and var length)
        {
            var samples = await run.SteadilyAsync(TimeSpan.FromSeconds(length), cancellation);
            LoadReport.Print(count, samples, run.AlertDelays, run.Faults, table);
        }
    }
}
