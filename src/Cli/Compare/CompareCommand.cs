using System.CommandLine;
using System.Text.Json;
using GofStream.Cli.Pages;
using GofStream.Configuration;
using GofStream.Contracts;
using GofStream.Ingest;

namespace GofStream.Cli.Compare;

internal sealed class CompareCommand
{
    private const double DefaultAlpha = 0.01;
    private const double DefaultMinEffect = 0.1;

    private readonly Argument<string> run = new("run") { Description = "A file of histograms in any format; file:folder picks a part" };
    private readonly Option<string[]> references = new("--reference")
    {
        Description = "A good run, or a pattern of them. Give it several times: good runs then show what is usual",
        HelpName = "file",
        Required = true,
    };

    private readonly Option<string[]> only =
        new("--only") { Description = "Compare only names that match, with * and ?", HelpName = "pattern" };
    private readonly Option<string[]> skip = new("--skip") { Description = "Leave out names that match", HelpName = "pattern" };
    private readonly Option<bool> json = new("--json") { Description = "Print all histograms as one line of JSON, the worst first" };
    private readonly Option<string> report =
        new("--report") { Description = "Write one self-contained page with the maps", HelpName = "file.html" };
    private readonly Option<bool> failOnDrift = new("--fail-on-drift")
    {
        Description = "Exit with status 1 if a histogram drifts, or one that good runs fill is missing, empty or differently binned",
    };

    private readonly Option<string> minEffect = new("--min-effect")
    {
        Description = "A region that differs by less is no drift, as 5% or 0.05 [default: 10%]",
        HelpName = "fraction",
    };

    private readonly NumberOption<double> alpha =
        new("--alpha", $"The chance that a good run has any histogram flagged [default: {DefaultAlpha}]", 1e-12, 1);

    private readonly NumberOption<long> seed = new("--seed", "The same seed gives the same result [default: 0]", long.MinValue);
    private readonly NumberOption<int> threads = new("--threads", "The most threads to use [default: one for each core]", 1, 1_024);
    private readonly ReadFileOptions reading = new();

    public static Command Create(Terminal terminal) => new CompareCommand().Build(terminal);

    private Command Build(Terminal terminal)
    {
        var command = new Command("compare", "Test every histogram of a run against those of good runs.")
        {
            run, references, only, skip, minEffect, alpha, json, report, failOnDrift, seed, threads,
        };
        reading.AddTo(command);
        command.SetAction((parsed, cancellation) => Task.Run(() => Run(parsed, terminal, cancellation)));
        return command.WithExamples(
            ("A run against one good run", "gofstream compare run42.root --reference run41.root"),
            ("Against several, with a page to look at", "gofstream compare run42.root --reference 'good/*.root' --report run42.html"),
            ("One detector, as a gate", "gofstream compare new.root --reference old.root --only 'ecal/*' --fail-on-drift"));
    }

    private int Run(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        var progress = new CompareProgress(terminal, TimeProvider.System);
        var page = ReportPage.CheckPath(parsed.GetValue(report));
        var request = new CompareRequest
        {
            Run = parsed.GetRequiredValue(run),
            References = ReferencesOf(parsed, terminal),
            Only = parsed.GetValue(only) ?? [],
            Skip = parsed.GetValue(skip) ?? [],
            Alpha = parsed.GetValue(alpha) ?? DefaultAlpha,
            MinEffect = MinEffectOf(parsed.GetValue(minEffect)),
            Seed = parsed.GetValue(seed) ?? 0,
            Threads = parsed.GetValue(threads) ?? Environment.ProcessorCount,
            Reading = reading.Read(parsed, terminal) with { Cancellation = cancellation },
        };
        using var runs = new RunFiles(request);
        var compared = runs.CompareAll(progress.Show);
        if (parsed.GetValue(json))
        {
            terminal.Out.WriteLine(JsonSerializer.Serialize(compared, Messages.Json));
        }
        else
        {
            CompareReport.Write(terminal.Rich(), compared);
        }

        if (page is not null)
        {
            new ComparePage(compared, runs.Draw).Write(page);
        }

        return parsed.GetValue(failOnDrift) && compared.Outcome == Outcome.Drift ? ExitCode.Drift : ExitCode.Done;
    }

    // A pattern easily matches the run too, whose faults would then pass for variation.
    private List<string> ReferencesOf(ParseResult parsed, Terminal terminal)
    {
        static string FullName(string name) => name.Length > 0 ? Path.GetFullPath(name) : name;
        var own = FullName(parsed.GetRequiredValue(run));
        var all = parsed.GetRequiredValue(references).SelectMany(FileSeries.Expand).DistinctBy(FullName).ToList();
        if (all.Count > 1 && all.RemoveAll(name => FullName(name) == own) > 0)
        {
            terminal.Warn("the run is among its references, and was left out of them");
        }

        return all;
    }

    private static double MinEffectOf(string? text)
    {
        if (text is null)
        {
            return DefaultMinEffect;
        }

        return Scalars.TryNumber(text, out var fraction) && fraction is >= 0 and < 1
            ? fraction
            : throw new InputException($"--min-effect takes a fraction from 0 to below 100%, such as 5% or 0.05, not {Names.Quote(text)}");
    }
}
