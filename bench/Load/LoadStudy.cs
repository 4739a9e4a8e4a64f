using System.CommandLine;

namespace GofStream.Bench.Load;

/// <summary>A real <c>gofstream serve</c> under load, against an in-memory broker that this process hosts.</summary>
internal static class LoadStudy
{
    public static Command Create()
    {
        var monitors = new Option<int[]>("--monitors")
        {
            Description = "The numbers of monitors to try, each with a new process",
            DefaultValueFactory = _ => [1000, 100],
            AllowMultipleArgumentsPerToken = true,
        };
        var seconds =
            new Option<int>("--seconds") { Description = "The length of each steady phase", DefaultValueFactory = _ => 300 };
        var burst =
            new Option<int>("--burst") { Description = "Windows a monitor at full speed", DefaultValueFactory = _ => 10 };
        var command = new Command(
            "load", "The service with many monitors of 64×64 cells: highest rate, lag, memory and delay of alerts.")
        {
            monitors,
            seconds,
            burst,
        };
        command.SetAction(async (parsed, cancellation) =>
        {
            var missed = false;
            foreach (var count in parsed.GetRequiredValue(monitors))
            {
                using var run = await LoadRun.StartAsync(count, cancellation);
                var burstRate = await run.AtFullSpeedAsync(parsed.GetValue(burst), cancellation);
                var samples = await run.SteadilyAsync(TimeSpan.FromSeconds(parsed.GetValue(seconds)), cancellation);
                missed |= !LoadReport.Print(count, burstRate, samples, run.AlertDelays, run.Faults);
            }

            return missed ? 1 : 0;
        });
        return command;
    }
}
