namespace GofStream.Ingest;

/// <summary>The events of a text table. A row of the wrong width is left out, a gap becomes NaN, and both are reported.</summary>
internal sealed class TableEvents(Table table) : IEventRows
{
    // Some programs end a row at its last value, so columns that are often empty need not be there.
    private readonly int leastFields = table.IsSpaceSeparated
        ? table.Columns.Length
        : Math.Min(
            table.Columns.Length, table.FirstRows.Select(row => row.Fields.Length).Order().ElementAt(table.FirstRows.Count / 4));

    private readonly BlankRows blanks = new();

    /// <summary>The events without any value that are still to come before the table's current row, this one included.</summary>
    private long blanksAhead;

    public string Format => $"event {table.Format}";

    public IReadOnlyList<string> Columns => table.Columns;

    public long Line => table.Row.Line - blanksAhead;

    public bool IsNumeric(int column) =>
        table.Sampled[column].IsNumeric && !(column == 0 && table.HasIndexColumn);

    public string? UnitOf(int column) => table.UnitOf(column);

    public bool Next()
    {
        if (blanksAhead > 0)
        {
            blanksAhead--;
            return true;
        }

        var row = table.Row;
        while (table.Next())
        {
            if (row.Count >= leastFields && row.Filled <= table.Columns.Length)
            {
                blanksAhead = blanks.Before(table.Columns.Length == 1 ? row.BlankRows : row.SeparatorRows, row.QuotedRows > 0);
                return true;
            }

            table.Skipped.Add(
                row.Line,
                $"it has {(row.Count < leastFields ? row.Count : row.Filled)} fields where the table has {table.Columns.Length}");
        }

        table.Skipped.Finish();
        return false;
    }

    public double Number(int column)
    {
        var field = blanksAhead > 0 ? [] : table.Row[column];
        if (table.Numbers.TryParse(field, out var value) && !double.IsNaN(value))
        {
            return value;
        }

        table.Skipped.Add(
            Line,
            !table.Skipped.IsListing
                ? ""
                : $"{table.Columns[column]} is {(field.IsEmpty ? "empty" : $"{Names.Quote(field.ToString())}, not a number")}");
        return double.NaN;
    }

    public ReadOnlySpan<char> Text(int column) => table.Row[column];

    public string Name(int column) => table.Name(column);
}
