namespace GofStream.Ingest;

/// <summary>Walks a column row by row.</summary>
internal sealed class ColumnCursor(TableColumn column) : IDisposable
{
    private IEnumerator<ColumnChunk>? chunks;
    private ColumnChunk chunk = new();
    private int row;

    public TableColumn Column => column;

    public ReadOnlySpan<double> Values => chunk.Row(row);

    public string Text => chunk.Texts[row];

    /// <summary>Moves to the next row, which must be there.</summary>
    public void Advance()
    {
        for (row++; row >= chunk.Rows; row = 0)
        {
            chunk = InputException.At($"column {Names.Quote(column.Name)}", NextChunk);
        }
    }

    public void Dispose() => chunks?.Dispose();

    private ColumnChunk NextChunk()
    {
        chunks ??= column.Read().GetEnumerator();
        return chunks.MoveNext() ? chunks.Current : throw new InputException("it has fewer rows than its table");
    }
}
