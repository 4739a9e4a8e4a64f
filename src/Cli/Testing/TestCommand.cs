using System.CommandLine;
using System.Text.Json;
using GofStream.Cli.Plots;
using GofStream.Contracts;
using GofStream.Ingest;

namespace GofStream.Cli.Testing;

internal static class TestCommand
{
    public static Command Create(Terminal terminal)
    {
        var options = new TestCommandOptions();
        var command = new Command("test", "Test a histogram or events against a reference or a model.");
        options.AddTo(command);

        // Ctrl+C only cancels an action that has returned its task; otherwise it would leave the copy of a pipe behind.
        command.SetAction((parsed, cancellation) => Task.Run(() => Run(options.Read(parsed, terminal, cancellation), terminal)));
        return command.WithExamples(
            ("Two histograms, with a picture of where they differ",
                "gofstream test today.json --reference good.json --plot today.png"),
            ("A histogram against a shape, in a script", "gofstream test today.npy --model shape.json --json --fail-on-drift"),
            ("Events in bins", "gofstream test today.csv --reference good.csv --columns eta,phi --bins 10,8"),
            ("Events as they are, in three dimensions",
                "gofstream test today.csv --reference good.csv --unbinned --columns pt,eta,phi"),
            ("A Gaussian of any position and width",
                "gofstream test spot.csv --unbinned --model '{ type: normal, mean: fit, sd: fit }'"));
    }

    private static int Run(TestRequest request, Terminal terminal)
    {
        using var data = new DataFile(request.Data, request.Reading);
        using var reference = request.Reference is null ? null : new DataFile(request.Reference, request.Reading);
        data.MakeRereadable();
        reference?.MakeRereadable();
        if (request is { IsUnbinned: true, Events.WeightColumn: not null })
        {
            throw new InputException("--weight-column needs bins; leave out --unbinned");
        }

        var problem =
            request.IsUnbinned ? PointProblem.Read(request, data, reference) : BinnedProblem.Read(request, data, reference);
        var finding = Finding.Of(problem, request, data.Exposure);
        if (request.Json)
        {
            terminal.Out.WriteLine(JsonSerializer.Serialize(finding.Verdict, Messages.Json));
        }
        else
        {
            TestReport.Write(terminal.Rich(), problem, finding);
        }

        if (request.Plot is { } path)
        {
            Plot(path, problem, finding, terminal);
        }

        // A detector that sends nothing must not pass a gate.
        var isEmpty = finding.Result is null && problem.Reference is not null;
        return request.FailOnDrift && (finding.IsDrift || isEmpty) ? ExitCode.Drift : ExitCode.Done;
    }

    private static void Plot(string path, TestProblem problem, Finding finding, Terminal terminal)
    {
        if (finding.Result is null)
        {
            terminal.Warn($"{path} was not written: there are no entries to draw");
            return;
        }

        var maps = problem.Reference!.Compare(problem.Data, finding.Options);
        var comparison = new Comparison
        {
            Data = maps.Observed,
            Values = maps.Values,
            Expected = maps.Expected,
            Pulls = maps.Pulls,
            ExpectedTitle = char.ToUpperInvariant(problem.Against[0]) + problem.Against[1..],
            XLabel = problem.AxisLabels.X,
            YLabel = problem.AxisLabels.Y,
            Regions = [.. finding.Result.Regions.Select(region => region.Block)],
            Heading = finding.Sentence,
        };
        File.WriteAllBytes(path, ComparisonPlot.ToPng(comparison));
    }
}
