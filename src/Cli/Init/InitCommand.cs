using System.CommandLine;
using GofStream.Ingest;

namespace GofStream.Cli.Init;

internal static class InitCommand
{
    public static Command Create(Terminal terminal)
    {
        var path = new Argument<string>("file") { Description = "A sample of good data, in any format; - is standard input" };
        var output = new Option<string>("--output", "-o")
        {
            Description = "Where to write it [default: standard output]",
            HelpName = "file",
        };
        var force = new Option<bool>("--force") { Description = "Overwrite the output file" };
        var events = new EventOptions();
        var reading = new ReadFileOptions();
        var command =
            new Command("init", "Write a working, commented configuration from a sample of your data.") { path, output, force };
        events.AddTo(command);
        reading.AddTo(command);
        command.SetAction(parsed =>
        {
            var sample = parsed.GetRequiredValue(path);
            var target = parsed.GetValue(output) is not "-" and var named ? named : null;
            if (File.Exists(target) && !parsed.GetValue(force))
            {
                throw new InputException($"{target} exists; pass --force to overwrite it, or another --output");
            }

            var choice = events.Read(parsed);
            var table = reading.AsTyped(parsed);
            string[] flags = [.. table.Given.SelectMany(option => new[] { $"--{option.Name}", option.Value })];
            using var file = new DataFile(
                sample, reading.Read(parsed, terminal) with { PreferEvents = choice.HasNumberedColumns, Columns = choice.Columns });

            var reference = !file.IsOnDisk ? null
                : target is null ? Path.GetFullPath(sample)
                : Path.GetRelativePath(Path.GetDirectoryName(Path.GetFullPath(target))!, sample);
            var monitors = MonitorDrafts.Of(file, choice, reference, terminal.Warn);
            string[] words = ["gofstream", "replay", "--config", target ?? "gofstream.yaml", sample, .. flags];
            var replay = string.Join(' ', words.Select(ForShell));
            monitors = monitors.ConvertAll(monitor => monitor with { Table = table });
            var text = ConfigWriter.Write(monitors, Names.Shorten(Path.GetFileName(file.Name)), replay);
            if (target is null)
            {
                terminal.Out.Write(text);
            }
            else
            {
                File.WriteAllText(target, text);
            }

            terminal.Error.WriteLine($"{(target is null ? "Save this as gofstream.yaml" : $"Wrote {target}")}. Then: {replay}");
            return ExitCode.Done;
        });
        return command.WithExamples(
            ("From an event table", "gofstream init events.csv -o gofstream.yaml"),
            ("With your own choice of columns and bins",
                "gofstream init events.csv --columns eta,phi --bins 10,8 > gofstream.yaml"),
            ("From a captured ev44 message", "gofstream init message.bin --pixels 64,64 -o gofstream.yaml"));
    }

    private static string ForShell(string word) =>
        word.All(c => char.IsLetterOrDigit(c) || "._-/:\\".Contains(c))
            ? word
            : $"'{string.Concat(word.Select(c => char.IsControl(c) ? "?" : c == '\'' ? "'\\''" : $"{c}"))}'";
}
