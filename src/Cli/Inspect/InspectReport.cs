using Spectre.Console;

namespace GofStream.Cli.Inspect;

/// <summary>What <c>inspect</c> prints for a person.</summary>
internal static class InspectReport
{
    public static void Write(IAnsiConsole console, FileSummary file)
    {
        (string, string)[] head = [("File", file.File), ("Format", file.Format)];
        if (file.Contents.Count > 1)
        {
            console.WriteFacts(head);
        }

        foreach (var content in file.Contents)
        {
            if (file.Contents.Count > 1)
            {
                console.WriteLine();
            }

            console.WriteFacts(
                [.. file.Contents.Count == 1 ? head : [], .. FactsOf(content).Where(fact => fact.Text is not null)!]);
            if (content.Columns is { Count: > 0 } columns)
            {
                console.WriteTable(
                    ["Column", "Min", "Max", "Mean", "Missing"],
                    columns.Select(column => RowOf(column, content.Entries)));
            }
        }
    }

    private static IEnumerable<(string Label, string? Text)> FactsOf(ContentSummary content) =>
    [
        ("Source", content.Source),
        ("Name", content.Name),
        ("Batches", content.Batches is { } batches ? $"{batches:N0}, summed" : null),
        ("Runs", content.Runs is { } runs ? $"{runs:N0}" : null),
        ("Time",
            content.Start is null ? null
                : content.Start == content.End ? $"{content.Start:u}"
                : $"{content.Start:u} to {content.End:u}"),
        ("x", Describe(content.X)),
        ("y", Describe(content.Y)),
        (content.Kind switch { "events" => "Events", "model" => "Sum", _ => "Entries" }, DescribeEntries(content)),
        ("Cells", content.Cells is { } cells ? $"{cells:N0}, of which {content.EmptyCells:N0} empty" : null),
        ("Largest",
            content.Largest is { } cell
                ? $"{Figures.Amount(cell.Entries)} at {(content.Y is null ? $"{cell.X}" : $"({cell.X}, {cell.Y})")}"
                : null),
        (content.Kind == "refused" ? "Refused" : "Problem", content.Problem),
        .. (content.Warnings ?? []).Select(warning => ("Warning", warning)),
    ];

    private static string? DescribeEntries(ContentSummary content) =>
        content.Entries is not { } entries ? null
        : content.Outside is { } outside ? $"{Figures.Amount(entries)} on the axes, {Figures.Amount(outside)} off them"
        : Figures.Amount(entries);

    private static string? Describe(AxisSummary? axis)
    {
        if (axis is null)
        {
            return null;
        }

        var label = axis.Label is null or "x" or "y" ? "" : $"{axis.Label}, ";
        var bins = Figures.Count(axis.Bins, "bin", axis.Edges is null ? "bins" : "uneven bins");
        return axis.Given ? $"{label}{bins} from {Number(axis.Min)} to {Number(axis.Max)}" : $"{bins}, no edges given";
    }

    private static string[] RowOf(ColumnSummary column, double? events) =>
        [column.Name, Number(column.Min), Number(column.Max), Number(
            column.Sum / (events - column.Missing)), $"{column.Missing:N0}"];

    private static string Number(double? value) => value is { } number ? Figures.Number(number) : "";
}
