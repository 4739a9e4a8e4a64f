using System.CommandLine;
using GofStream.Service.Kafka;

namespace GofStream.Cli.Validate;

internal static class ValidateCommand
{
    public static Command Create(Terminal terminal)
    {
        var config = new ConfigOption();
        var command =
            new Command("validate", "Check a configuration and the files it names, and list every error at once.") { config };
        command.SetAction(parsed =>
        {
            var settings = config.Load(parsed, terminal);
            ClientSettings.Check(settings.Kafka);
            terminal.Out.WriteLine(
                $"{parsed.GetValue(config)} is valid: {Figures.Count(settings.Monitors.Count, "monitor", "monitors")}.");
            return ExitCode.Done;
        });
        return command.WithExamples(
            ("Check a file", "gofstream validate --config gofstream.yaml"),
            ("Check it with an override", "Kafka__BootstrapServers=kafka:9092 gofstream validate --config gofstream.yaml"));
    }
}
