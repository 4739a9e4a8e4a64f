using System.CommandLine;
using GofStream.Service.Kafka;
using GofStream.Service.Topics;

namespace GofStream.Cli.Validate;

internal static class ValidateCommand
{
    public static Command Create(Terminal terminal)
    {
        var config = new ConfigOption();
        var broker = new Option<bool>("--broker")
        {
            Description = "Also check the connection to the broker, each topic and each right. Nothing is created or written.",
        };
        var command = new Command("validate", "Check a configuration and the files it names, and list every error at once.")
        {
            config,
            broker,
        };
        command.SetAction(parsed =>
        {
            var settings = config.Load(parsed, terminal);
            ClientSettings.Check(settings.Kafka);
            terminal.Out.WriteLine(
                $"{parsed.GetValue(config)} is valid: {Figures.Count(settings.Monitors.Count, "monitor", "monitors")}.");
            return parsed.GetValue(broker) ? Report(BrokerCheck.RunAsync(settings).GetAwaiter().GetResult(), terminal) : ExitCode.Done;
        });
        return command.WithExamples(
            ("Check a file", "gofstream validate --config gofstream.yaml"),
            ("Check it with an override", "Kafka__BootstrapServers=kafka:9092 gofstream validate --config gofstream.yaml"),
            ("Check its broker too", "gofstream validate --config gofstream.yaml --broker"));
    }

    private static int Report(IReadOnlyList<BrokerFinding> findings, Terminal terminal)
    {
        foreach (var finding in findings)
        {
            var mark = finding.Outcome switch
            {
                CheckOutcome.Fine => "ok",
                CheckOutcome.Warning => "warning",
                _ => "MISSING",
            };
            terminal.Out.WriteLine($"{mark,-8}{finding.Text}");
        }

        var missing = findings.Count(finding => finding.Outcome == CheckOutcome.Missing);
        terminal.Out.WriteLine(missing == 0
            ? "Nothing was found missing."
            : $"The service cannot run yet: {Figures.Count(missing, "thing is", "things are")} missing.");
        return missing == 0 ? ExitCode.Done : ExitCode.BadInput;
    }
}
