using GofStream.Stats;

namespace GofStream.Ingest;

/// <summary>Tells whether a table that is stored by column lists the cells of a histogram, by the rules for text tables.</summary>
internal static class ListedCells
{
    // Coordinates, edges, counts and errors. A wider table is events, and is spared being read in all its columns.
    private const int MostColumns = 12;

    /// <summary>The table as it would be read from text, or null where its rows are events.</summary>
    public static IEnumerable<FilePart>? Read(ColumnTable table, PartRequest request)
    {
        var isSmall = table is { Rows: > 0 and <= Grid.MaxCells, Columns.Count: <= MostColumns };
        var isFlat = table.Columns.All(column => column is { IsArray: false, WhyNotRead: null });
        var hasNumbers = table.Columns.Any(column => !column.IsText);
        if (!table.MayListCells || !isSmall || !isFlat || !hasNumbers || request.Options.Layout == Layout.Events)
        {
            return null;
        }

        var trial = request with { Columns = () => null, Batching = new(), Options = request.Options with { Warn = null } };
        var isEvents = TextRows.Read(RowsOf(table), trial).First().Decode().Batches is [{ Events: not null }, ..];
        return isEvents ? null : TextRows.Read(RowsOf(table), request);
    }

    private static IEnumerable<IEnumerable<object?>> RowsOf(ColumnTable table)
    {
        yield return table.Columns.Select(column => column.Name);
        ColumnCursor[] cursors = [.. table.Columns.Select(column => new ColumnCursor(column))];
        try
        {
            for (var row = 0L; row < table.Rows; row++)
            {
                Array.ForEach(cursors, cursor => cursor.Advance());
                yield return cursors.Select(cursor => cursor.Column.IsText ? cursor.Text : (object)cursor.Values[0]);
            }
        }
        finally
        {
            Array.ForEach(cursors, cursor => cursor.Dispose());
        }
    }
}
