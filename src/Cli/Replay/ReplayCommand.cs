using System.CommandLine;
using GofStream.Cli.Pages;

namespace GofStream.Cli.Replay;

internal static class ReplayCommand
{
    public static Command Create(Terminal terminal)
    {
        var config = new ConfigOption();
        var files = new BatchFileOptions();
        var threads = new NumberOption<int>("--threads", "The most threads for one test [default: one for each core]", 1, 1_024);
        var failOnDrift = new Option<bool>("--fail-on-drift") { Description = "Exit with status 1 if any alert fires" };
        var page = new Option<string>("--report")
        {
            Description = "Also write one page with each monitor's timeline, its time in alarm, and its incidents with their maps",
            HelpName = "file.html",
        };
        var command = new Command("replay", "Run files through the monitors, with no broker; print results and alerts as JSON.");
        command.Options.Add(config);
        files.AddTo(command);
        command.Options.Add(threads);
        command.Options.Add(failOnDrift);
        command.Options.Add(page);
        command.SetAction((parsed, cancellation) =>
        {
            var settings = config.Load(parsed, terminal);
            var report = new ReplayReport(terminal, ReportPage.CheckPath(parsed.GetValue(page)));
            var replay = new Replayer(settings, parsed.GetValue(threads) ?? Environment.ProcessorCount, report, cancellation);
            foreach (var message in files.Read(parsed, terminal, settings.Subscriptions))
            {
                replay.Take(message);
            }

            report.Summarise(replay.Finish());
            return Task.FromResult(parsed.GetValue(failOnDrift) && report.Incidents > 0 ? ExitCode.Drift : ExitCode.Done);
        });
        return command.WithExamples(
            ("Batches, one JSON message on each line", "gofstream replay --config gofstream.yaml batches.jsonl"),
            ("Last month, as a page", "gofstream replay -c gofstream.yaml 'month/*.jsonl' --report month.html > month.jsonl"),
            ("Events, with their runs", "gofstream replay -c gofstream.yaml events.csv --source zmumu --run-column Run"),
            ("Only the alerts", "gofstream replay -c gofstream.yaml batches.jsonl | jq 'select(.type == \"alert\")'"));
    }
}
