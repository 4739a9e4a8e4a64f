using GofStream.Monitor;
using GofStream.Stats;
using GofStream.Stats.Measured;
using Spectre.Console;
using Grid = GofStream.Stats.Grid;
using Region = GofStream.Stats.Region;

namespace GofStream.Cli.Testing;

/// <summary>What <c>test</c> prints for a person. The last line is the verdict.</summary>
internal static class TestReport
{
    public static void Write(IAnsiConsole console, TestProblem problem, Finding finding)
    {
        console.WriteFacts(problem.Facts);
        if (finding.Result is { } result)
        {
            console.WriteTable(
                ["Method", "Statistic", "p-value"],
                [
                    .. result.Tests.Select(
                        test => new[] { test.Method, Figures.Number(test.Statistic), Figures.PValue(test.PValue) }),
                    ["Combined", "", Figures.PValue(result.PValue)],
                ]);
            if (result.Regions.Count > 0 && problem.Grid is { } grid)
            {
                WriteRegions(console, result.Regions, grid);
            }

            console.WriteFacts(FactsOf(result, finding.Verdict.Level, problem.Data));
        }

        var colon = finding.Sentence.IndexOf(':');
        var colour = finding.IsDrift ? Color.Red : finding.Result is null ? Color.Yellow : Color.Green;
        console.WriteLine();
        console.Write(new Text(finding.Sentence[..colon], new Style(colour, decoration: Decoration.Bold)));
        console.WriteUnwrapped(finding.Sentence[colon..]);
    }

    private static void WriteRegions(IAnsiConsole console, IReadOnlyList<Region> regions, Grid grid)
    {
        static string Span(Axis axis, int first, int last) =>
            $"{Figures.Number(axis.Edges[first])} to {Figures.Number(axis.Edges[last + 1])}";

        // On axes that count cells, the coordinates would only repeat the bins.
        var hasUnits = new[] { grid.X, grid.Y }.Any(axis => axis is not null && !axis.WithLabels(null).Equals(Axis.Unit(axis.Bins)));
        string[] Place(CellBlock block) => !hasUnits ? []
            : grid.Y is null ? [Span(grid.X, block.X0, block.X1)]
            : [Span(grid.X, block.X0, block.X1), Span(grid.Y, block.Y0, block.Y1)];
        console.WriteTable(
            ["Region (bins)", .. Place(default).Zip(["x", "y"], (_, name) => name), "Observed", "Expected", "p-value"],
            regions.Select(region => (string[])
            [
                Figures.Of(region.Block, grid),
                .. Place(region.Block),
                region.Value is null ? $"{region.Observed:N0}" : Figures.Number(region.Value.Observed),
                region.Value is null ? Figures.Amount(region.Expected) : Figures.Number(region.Value.Expected),
                Figures.PValue(region.PValue),
            ]));
    }

    private static IEnumerable<(string, string)> FactsOf(TestResult result, double? level, WindowData data)
    {
        yield return ("Level", $"a p-value up to {level} is drift");
        if (result.EffectSize is { } effect)
        {
            var ofWhat =
                data is MeasuredData { Histogram: not WeightedHistogram } ? "in the average cell" : "of the entries are out of place";
            yield return ("Effect size", $"{100 * effect:0.##}% {ofWhat}, beyond noise");
        }

        if (result.Rate is { } rate)
        {
            yield return ("Rate",
                $"{rate.Observed:N0} entries where {Figures.Amount(rate.Expected)} were expected, "
                + $"p = {Figures.PValue(rate.PValue)}");
        }

        if (result.Fitted.Count > 0)
        {
            yield return ("Fitted", string.Join(
                ", ", result.Fitted.Select(pair => $"{pair.Key} = {Figures.Number(pair.Value)}")));
        }

        yield return ("Replicates", $"{result.Replicates:N0}, with seed {result.Seed}");
        foreach (var note in result.Notes)
        {
            yield return ("Note", note);
        }
    }
}
