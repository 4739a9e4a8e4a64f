using Spectre.Console;

namespace GofStream.Cli;

/// <summary>The plain layout of the reports on files. Text is never taken as markup, because it comes from those files.</summary>
internal static class Reports
{
    public static void WriteFacts(this IAnsiConsole console, IEnumerable<(string Label, string Text)> facts)
    {
        var rows = facts.ToList();
        var width = rows.Max(row => row.Label.Length) + 2;
        foreach (var (label, text) in rows)
        {
            console.Write(new Text(label.PadRight(width), new Style(decoration: Decoration.Dim)));
            console.WriteUnwrapped(text);
        }
    }

    /// <summary>A table with text in its first column and numbers in the others.</summary>
    public static void WriteTable(this IAnsiConsole console, string[] headings, IEnumerable<string[]> rows)
    {
        var table = new Table().Border(TableBorder.Rounded);
        foreach (var (index, heading) in headings.Index())
        {
            table.AddColumn(new TableColumn(heading) { Alignment = index == 0 ? Justify.Left : Justify.Right });
        }

        foreach (var row in rows)
        {
            table.AddRow(row.Select(cell => new Text(cell)));
        }

        console.Write(table);
    }

    /// <summary>One line that stays one line, so that it can be searched and copied.</summary>
    public static void WriteUnwrapped(this IAnsiConsole console, string text) => console.Profile.Out.Writer.WriteLine(text);
}
