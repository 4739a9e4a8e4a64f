using System.CommandLine;
using System.Text.Json;
using GofStream.Contracts;
using Spectre.Console;

namespace GofStream.Cli.Operators;

/// <summary>A command that prints a list from the service as a table.</summary>
internal sealed class ListCall<T>(Terminal terminal, string name, string description, params Symbol[] own)
    : OperatorCall(terminal, name, description, own)
{
    public required Func<ParseResult, string> Route { get; init; }

    public required IReadOnlyList<(string Title, Func<T, string?> Cell)> Columns { get; init; }

    /// <summary>What to say of an empty list.</summary>
    public required string WhenEmpty { get; init; }

    protected override (string Route, HttpContent? Body) RequestOf(ParseResult parsed) => (Route(parsed), null);

    protected override void Print(JsonElement answer)
    {
        var items = answer.Deserialize<T[]>(Messages.Json)!;
        if (items.Length == 0)
        {
            Terminal.Out.WriteLine(WhenEmpty);
            return;
        }

        var columns = Columns.Where(column => items.Any(item => !string.IsNullOrEmpty(column.Cell(item)))).ToList();
        var table = new Table().NoBorder();
        columns.ForEach(column => table.AddColumn($"[bold]{column.Title}[/]", settings => settings.PadRight(2)));
        foreach (var item in items)
        {
            table.AddRow(columns.Select(column => new Text(Cells.Printable(column.Cell(item)))));
        }

        Terminal.Rich().Write(table);
    }
}
