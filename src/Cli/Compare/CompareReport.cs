using GofStream.Contracts;
using GofStream.Ingest;
using Spectre.Console;

namespace GofStream.Cli.Compare;

/// <summary>What <c>compare</c> prints for a person: all that needs a look, and last the verdict.</summary>
internal static class CompareReport
{
    public static IEnumerable<(string Label, string Text)> FactsOf(ComparedRun run)
    {
        yield return ("Run", run.Run);
        yield return (run.References.Count == 1 ? "Reference" : "References", string.Join(", ", run.References));
        var effect = run.MinEffect > 0 ? $"; a region must differ by {100 * run.MinEffect:0.##}% or more" : "";
        yield return ("Level", $"{100 * run.Alpha:0.####}% for the whole run{effect}");
        if (run.Skipped > 0)
        {
            yield return ("Skipped", $"{Figures.Count(run.Skipped, "histogram", "histograms")}, by --only and --skip");
        }
    }

    public static void Write(IAnsiConsole console, ComparedRun run)
    {
        console.WriteFacts(FactsOf(run));
        WriteSection(console, "Drift", run.Histograms.Where(histogram => histogram.Outcome == Outcome.Drift)
            .Select(histogram => (histogram.Name, $"p = {Figures.PValue(histogram.PValue!.Value)}. {histogram.Summary}")));
        foreach (var group in run.Histograms.Where(histogram => histogram.Problem is not null).GroupBy(histogram => histogram.Flagged))
        {
            var heading = group.Key ? "Not tested, which fails the run" : "Not tested";
            WriteSection(console, heading, group.Select(histogram => (histogram.Name, histogram.Summary)));
        }

        WriteSection(console, "Not read", run.Others.GroupBy(other => other.Problem, other => other.Name)
            .Select(same => (Figures.Count(same.Count(), "object", "objects"), $"{same.Key}: {Suggestions.List(same)}")));
        var colon = run.Summary.IndexOf(':');
        console.WriteLine();
        console.Write(
            new Text(run.Summary[..colon], new Style(run.Outcome == Outcome.Drift ? Color.Red : Color.Green, decoration: Decoration.Bold)));
        console.WriteUnwrapped(run.Summary[colon..]);
    }

    private static void WriteSection(IAnsiConsole console, string heading, IEnumerable<(string Name, string Text)> lines)
    {
        var rows = lines.ToList();
        if (rows.Count == 0)
        {
            return;
        }

        var width = Math.Min(rows.Max(row => row.Name.Length), 50);
        console.WriteLine();
        console.Write(new Text(heading + Environment.NewLine, new Style(decoration: Decoration.Bold)));
        rows.ForEach(row => console.WriteUnwrapped($"  {row.Name.PadRight(width)}  {row.Text}"));
    }
}
