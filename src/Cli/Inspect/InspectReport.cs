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

        if (file.Contents is [{ Class: not null }, _, ..])
        {
            WriteList(console, file);
            return;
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

    // A run's file holds hundreds of objects, so each gets one line.
    private static void WriteList(IAnsiConsole console, FileSummary file)
    {
        var nameWidth = Math.Min(file.Contents.Max(content => content.Name?.Length ?? 0), 60);
        var classWidth = Math.Min(file.Contents.Max(content => content.Class?.Length ?? 0), 20);
        console.WriteLine();
        foreach (var content in file.Contents)
        {
            var name = (content.Name ?? "").PadRight(nameWidth);
            console.WriteUnwrapped($"{name}  {(content.Class ?? "").PadRight(classWidth)}  {Brief(content)}");
        }

        console.WriteLine();
        console.WriteUnwrapped("Add :NAME to the file's name to see one of them in full.");
    }

    private static string Brief(ContentSummary content)
    {
        if (content.Kind == "refused")
        {
            return $"not read: {content.Problem}";
        }

        var entries = Figures.Amount(content.Entries ?? 0);
        if (content.X is null)
        {
            var unread = content.UnreadColumns is { } columns ? $" and {columns.Count:N0} that are not read" : "";
            return $"{entries} events, {Figures.Count(content.Columns?.Count ?? 0, "column", "columns")}{unread}";
        }

        var kind = content is { Kind: "model", Variance: not null } ? "weighted" : content.Kind;
        return $"{kind}, {content.X.Bins}{(content.Y is null ? "" : $" × {content.Y.Bins}")} bins, {entries} entries";
    }

    private static IEnumerable<(string Label, string? Text)> FactsOf(ContentSummary content) =>
    [
        ("Source", content.Source),
        ("Name", content.Name),
        ("Class", content.Class),
        ("Cycles", content.Cycles is { } cycles ? string.Join(", ", cycles) : null),
        ("Batches", content.Batches is { } batches ? $"{batches:N0}, summed" : null),
        ("Runs", content.Runs is { } runs ? $"{runs:N0}" : null),
        ("Time",
            content.Start is null ? null
                : content.Start == content.End ? $"{content.Start:u}"
                : $"{content.Start:u} to {content.End:u}"),
        ("x", Describe(content.X)),
        ("y", Describe(content.Y)),
        (content.Kind switch { "events" => "Events", "model" => "Sum", _ => "Entries" }, DescribeEntries(content)),
        ("Passed", content.Passed is { } passed ? Figures.Amount(passed) : null),
        ("Mean", content.Mean is { } mean ? Number(mean) : null),
        ("Cells", content.Cells is { } cells ? $"{cells:N0}, of which {content.EmptyCells:N0} empty" : null),
        ("Largest",
            content.Largest is { } cell
                ? $"{Figures.Amount(cell.Entries)} at {(content.Y is null ? $"{cell.X}" : $"({cell.X}, {cell.Y})")}"
                : null),
        (content.Kind == "refused" ? "Refused" : "Problem", content.Problem),
        .. (content.UnreadColumns ?? []).Select(column => ("Not read", $"{column.Name}: {column.Problem}")),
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
    [
        column.Count is null ? column.Name : $"{column.Name}[]",
        Number(column.Min),
        Number(column.Max),
        Number(column.Sum / (column.Count ?? events - column.Missing)),
        $"{column.Missing:N0}",
    ];

    private static string Number(double? value) => value is { } number ? Figures.Number(number) : "";
}
