using System.CommandLine;
using GofStream.Cli.Planning;
using GofStream.Ingest;
using GofStream.Stats;
using GofStream.Studies;

namespace GofStream.Cli.Power;

internal static class PowerCommand
{
    public static Command Create(Terminal terminal)
    {
        var flags = new StudyFlags();
        var command = new Command("power", "Measure how often each test finds a change, and how often it rejects good data.");
        flags.AddTo(command);
        var plan = new PlanFlags();
        plan.AddTo(command);
        command.SetAction((parsed, cancellation) => Task.FromResult(
            plan.AreGiven(parsed) ? plan.Run(parsed, terminal, cancellation) : RunStudy(flags, parsed, terminal, cancellation)));
        return command.WithExamples(
            ("How large a fault one of your monitors catches, and how soon",
                "gofstream power --config gofstream.yaml --monitor muons"),
            ("Rank the goodness-of-fit tests on the paper's 30 cases", "gofstream power --problem fit"),
            ("Reproduce the paper's example", "gofstream power --cases 15 --methods P,TV,KL,H,K,AD,CvM,KS"),
            ("Two samples on finer bins, with files",
                "gofstream power --problem two-sample --bins 20 --csv power.csv --plot power.png"));
    }

    private static int RunStudy(StudyFlags flags, ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        try
        {
            var options = flags.Read(parsed) with { Cancellation = cancellation };

            // A path that cannot be written should fail now, not after the study.
            using var csv = Reserve(parsed.GetValue(flags.Csv));
            using var plot = Reserve(parsed.GetValue(flags.Plot));
            StudyResult result;
            using (var progress = new StudyProgress(terminal))
            {
                result = PowerStudy.Run(options with { Progress = progress });
            }

            if (parsed.GetValue(flags.Json))
            {
                terminal.Out.WriteLine(StudyFiles.Json(options, result));
            }
            else
            {
                StudyTables.Print(options, result, terminal);
            }

            Replace(csv, () => StudyFiles.Csv(options, result));
            Replace(plot, () => StudyPlot.ToPng(options, result));
            return ExitCode.Done;
        }
        catch (RefusalException refusal)
        {
            throw new InputException(refusal.Message);
        }
    }

    /// <summary>Opens a file without emptying it, so that an interrupted study leaves the last one's results.</summary>
    private static FileStream? Reserve(string? path) => path is null ? null : new(path, FileMode.OpenOrCreate, FileAccess.Write);

    private static void Replace(FileStream? file, Func<byte[]> content)
    {
        file?.Write(content());
        if (file is { CanSeek: true } && file.Length > file.Position)
        {
            file.SetLength(file.Position);
        }
    }
}
