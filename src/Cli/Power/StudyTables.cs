using GofStream.Studies;
using Spectre.Console;

namespace GofStream.Cli.Power;

/// <summary>Prints a study for people: the power in each case, and the paper's three summaries.</summary>
internal static class StudyTables
{
    private const int MostCoversShown = 5;
    private const int CaseColumnWidth = 42;

    public static string Title(StudyOptions options, StudyResult result)
    {
        var form = options.Form switch
        {
            StudyForm.Binned => $"{options.Bins}×{options.Bins} bins",
            StudyForm.Unbinned => "unbinned",
            _ => $"hybrid with {options.HybridFactor}× as many drawn points",
        };
        var cases = result.Cases.Count == 1 ? result.Cases[0].Case.Name : $"{result.Cases.Count} cases";
        var problem = options.Problem == Problem.Fit ? "Goodness of fit" : "Two samples";
        return $"{problem}, {form}: {cases}, {options.Runs:N0} runs a case, level {100 * PowerStudy.Level}%";
    }

    public static void Print(StudyOptions options, StudyResult result, Terminal terminal)
    {
        var console = terminal.Rich();
        terminal.Out.WriteLine(Title(options, result));
        if (result.Cases.Count > 1)
        {
            var largestError = result.Cases.SelectMany(row => row.Power.Values).Max(power => power.Error);
            terminal.Out.WriteLine();
            terminal.Out.WriteLine($"Power in %, with standard errors of up to {100 * largestError:0.0}:");
            foreach (var methods in result.Methods.Chunk(Math.Max(1, (console.Profile.Width - CaseColumnWidth - 12) / 7)))
            {
                console.Write(ByCase(options.Problem, result, [.. methods.Select(summary => summary.Method)]));
            }
        }

        console.Write(Summary(result));
        terminal.Out.WriteLine("Close to best: the share of cases with at least 90% of the power of the best single method.");
        if (result.Cases.Count > 1 && result.SmallestCovers.Count > 0)
        {
            terminal.Out.WriteLine("The smallest sets of single methods with one close to the best in every case:");
            foreach (var cover in result.SmallestCovers.Take(MostCoversShown))
            {
                terminal.Out.WriteLine($"  {string.Join(", ", cover)}");
            }

            if (result.SmallestCovers.Count > MostCoversShown)
            {
                terminal.Out.WriteLine($"  and {result.SmallestCovers.Count - MostCoversShown} more, which --json lists");
            }
        }
    }

    private static Table ByCase(Problem problem, StudyResult result, string[] methods)
    {
        var table = NewTable("Case", methods);
        foreach (var row in result.Cases)
        {
            var best = row.Power.Values.Max(power => power.Value);
            table.AddRow([
                Markup.Escape($"{StudyCases.NumberOf(problem, row.Case),2} {row.Case.Name}"),
                .. methods.Select(method => row.Power[method].Value).Select(power => Bold($"{100 * power:0}", power == best))]);
        }

        return table;
    }

    private static Table Summary(StudyResult result)
    {
        static string Percent(Estimate estimate) => $"{100 * estimate.Value:0.0} ± {100 * estimate.Error:0.0}";

        var table = NewTable(
            "Method", [result.Cases.Count > 1 ? "Mean power, %" : "Power, %", "Type I error, %", "Close to best, %"]);
        foreach (var (method, power, typeIError, closeToBest) in result.Methods)
        {
            string[] cells = [method, Percent(power), Percent(typeIError), $"{100 * closeToBest:0}"];
            table.AddRow([.. cells.Select(cell => Bold(cell, method == StudyResult.Combined))]);
        }

        return table;
    }

    private static Table NewTable(string first, string[] numbers) => new Table()
        .Border(TableBorder.Simple)
        .AddColumn(new TableColumn(first).NoWrap())
        .AddColumns([.. numbers.Select(name => new TableColumn(Markup.Escape(name)).RightAligned().Padding(0, 0, 1, 0))]);

    private static string Bold(string text, bool isBold) => isBold ? $"[bold]{Markup.Escape(text)}[/]" : Markup.Escape(text);
}
