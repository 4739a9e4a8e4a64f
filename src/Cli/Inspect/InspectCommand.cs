using System.CommandLine;
using System.Text.Json;
using GofStream.Contracts;
using GofStream.Ingest;

namespace GofStream.Cli.Inspect;

internal static class InspectCommand
{
    public static Command Create(Terminal terminal)
    {
        var path = new Argument<string>("file")
        {
            Description = "A data file of any format; file:name picks one histogram, - is standard input",
        };
        var json = new Option<bool>("--json") { Description = "Print the same as one line of JSON" };
        var reading = new ReadFileOptions();
        var command =
            new Command("inspect", "Say what a file holds: format, axes, entries, empty cells or columns.") { path, json };
        reading.AddTo(command);
        command.SetAction(parsed =>
        {
            using var file = new DataFile(parsed.GetRequiredValue(path), reading.Read(parsed, terminal));
            var summary = FileSummary.Of(file);
            if (parsed.GetValue(json))
            {
                terminal.Out.WriteLine(JsonSerializer.Serialize(summary, Messages.Json));
            }
            else
            {
                InspectReport.Write(terminal.Rich(), summary);
            }

            return ExitCode.Done;
        });
        return command.WithExamples(
            ("The columns of an event table", "gofstream inspect events.csv.gz"),
            ("One histogram of several", "gofstream inspect histograms.json:occupancy"),
            ("The last message on a topic", "kcat -C -b kafka:9092 -t detector -o -1 -c 1 -f %s | gofstream inspect -"));
    }
}
