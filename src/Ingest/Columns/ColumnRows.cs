using System.Globalization;

namespace GofStream.Ingest;

/// <summary>
/// The events of a table that is stored by column. Where the wanted columns hold arrays, each element is an event, and the
/// row's single values are repeated for each.
/// </summary>
internal sealed class ColumnRows : IEventRows, IDisposable
{
    private readonly ColumnTable table;
    private readonly ColumnCursor?[] cursors;
    private readonly ColumnCursor[] open;
    private long rowsRead;
    private int element;
    private int elements;

    private ColumnRows(string format, ColumnTable table, PartRequest request)
    {
        this.table = table;
        Format = format;
        Columns = [.. table.Columns.Select(column => column.Name)];
        cursors = new ColumnCursor?[Columns.Count];
        var wanted = request.Columns()?.Select(name => ColumnNames.Require(Columns, name))
            ?? Enumerable.Range(0, Columns.Count).Where(IsNumeric);
        foreach (var index in wanted)
        {
            Open(index, table.Columns[index].WhyNotNumbers);
        }

        foreach (var name in new[] { request.Batching.RunColumn, request.Batching.TimeColumn }.OfType<string>())
        {
            var index = ColumnNames.Require(Columns, name);
            Open(index, table.Columns[index].WhyNotRead);
        }

        open = [.. cursors.OfType<ColumnCursor>()];
        if (open.Length == 0)
        {
            throw new InputException("no column holds one number for each row; name the columns to read");
        }
    }

    public string Format { get; }

    public IReadOnlyList<string> Columns { get; }

    public long Line => 0;

    public static IEnumerable<FilePart> Cut(string format, ColumnTable table, PartRequest request)
    {
        if (request.Purpose == ReadPurpose.Messages)
        {
            request = request with { Batching = request.Batching with { TimeColumn = request.Batching.TimeColumn ?? table.TimeColumn } };
        }

        using var rows = new ColumnRows(format, table, request);
        foreach (var part in EventBatcher.Cut(rows, request))
        {
            yield return part with { Progress = (double)rows.rowsRead / Math.Max(table.Rows, 1) };
        }
    }

    public bool IsNumeric(int column) => table.Columns[column] is { WhyNotNumbers: null, IsArray: false, IsDerived: false };

    public bool Next()
    {
        for (element++; element >= elements; element = 0)
        {
            if (rowsRead >= table.Rows)
            {
                return false;
            }

            elements = NextRow();
        }

        return true;
    }

    public double Number(int column)
    {
        var cursor = cursors[column]!;
        return cursor.Values[cursor.Column.IsArray ? element : 0];
    }

    public ReadOnlySpan<char> Text(int column)
    {
        if (table.Columns[column].IsText)
        {
            return cursors[column]!.Text;
        }

        var number = Number(column);
        return double.IsNaN(number) ? "" : number.ToString(CultureInfo.InvariantCulture);
    }

    public void Dispose() => Array.ForEach(open, cursor => cursor.Dispose());

    private void Open(int index, string? whyNot)
    {
        if (whyNot is not null)
        {
            throw new InputException($"the column {Names.Quote(Columns[index])} cannot be used: {whyNot}", Reasons.MissingColumn);
        }

        cursors[index] ??= new ColumnCursor(table.Columns[index]);
    }

    private int NextRow()
    {
        rowsRead++;
        ColumnCursor? array = null;
        foreach (var cursor in open)
        {
            cursor.Advance();
            if (!cursor.Column.IsArray)
            {
                continue;
            }

            array ??= cursor;
            if (cursor.Values.Length != array.Values.Length)
            {
                throw new InputException(
                    $"row {rowsRead:N0} has {array.Values.Length} values of {Names.Quote(array.Column.Name)} but "
                    + $"{cursor.Values.Length} of {Names.Quote(cursor.Column.Name)}; arrays that are read together must be equally long");
            }
        }

        return array?.Values.Length ?? 1;
    }
}
