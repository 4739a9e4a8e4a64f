namespace GofStream.Ingest;

/// <summary>A table with one row for each cell: x, y and counts, or x and counts.</summary>
internal static class CellRows
{
    private static readonly string[] CountNames = ["counts", "count", "entries"];
    private static readonly string[] ModelNames = ["probabilities", "probability"];

    /// <summary>The coordinates' columns and then the values', or null where the header is not that of listed cells.</summary>
    public static int[]? ColumnsOf(Table table)
    {
        int Find(params string[] names) =>
            names.Select(name => ColumnNames.Find(table.Columns, name)).FirstOrDefault(i => i >= 0, -1);
        var (x, y, values) = (Find("x"), Find("y"), Find([.. CountNames, .. ModelNames]));
        int[] others = [.. Enumerable.Range(0, table.Columns.Length).Skip(table.HasIndexColumn ? 1 : 0).Where(i => i != values)];
        return values < 0 ? null
            : x >= 0 && y >= 0 ? [x, y, values]
            : others.Length is 1 or 2 ? [.. others, values]
            : null;
    }

    public static HistogramData Read(Table table)
    {
        var columns = ColumnsOf(table) ?? [.. Enumerable.Range(0, table.Columns.Length).Skip(table.HasIndexColumn ? 1 : 0)];
        if (columns.Length is not (2 or 3))
        {
            throw new InputException($"a table of cells has the columns x, y and counts, not {Suggestions.List(table.Columns)}");
        }

        var (cells, fault) = ReadRows(table, columns);
        return cells.ToHistogram() with
        {
            IsModel = ModelNames.Contains(Suggestions.Fold(table.Columns[columns[^1]])),
            XLabel = table.HasHeader ? table.Columns[columns[0]] : null,
            YLabel = table.HasHeader && columns.Length == 3 ? table.Columns[columns[1]] : null,
            Fault = fault,
        };
    }

    private static (CellTable Cells, InputException? Fault) ReadRows(Table table, int[] columns)
    {
        var read = Array.ConvertAll(columns, _ => new List<double>());
        var lines = new Dictionary<(double, double), long>();
        var values = new double[columns.Length];
        InputException? fault = null;
        while (table.Next())
        {
            var row = table.Row;
            var parsed = columns.Select((column, i) => table.Numbers.TryParse(row[column], out values[i])).ToList();
            if (!parsed.Contains(true))
            {
                table.Skipped.Add(row.Line, "it holds no numbers");
                continue;
            }

            // A histogram without one of its rows would show a hole that is not there.
            if (parsed.Contains(false) || row.Filled > table.Columns.Length || !values[..^1].All(double.IsFinite))
            {
                throw new InputException(
                    $"line {row.Line} must have {table.Columns.Length} fields, "
                    + $"with a number for each of {Suggestions.List(columns.Select(i => table.Columns[i]))}; "
                    + $"it has {Names.Quote(string.Join(" | ", row.ToArray()))}");
            }

            var place = $"({string.Join(", ", values[..^1])})";
            if (!lines.TryAdd((values[0], values[^2]), row.Line))
            {
                throw new InputException(
                    $"line {row.Line} lists the cell at {place} again, after line {lines[(values[0], values[^2])]}; keep one");
            }

            Limits.CheckShape(lines.Count);
            fault ??= Counts.IsCount(values[^1]) ? null : Counts.Refusal($"line {row.Line}: the cell at {place}", values[^1]);
            for (var i = 0; i < values.Length; i++)
            {
                read[i].Add(values[i]);
            }
        }

        table.Skipped.Finish();
        Limits.CheckShape(lines.Count);
        return (new CellTable([.. read[..^1].Select(column => column.ToArray())], [.. read[^1]]), fault);
    }
}
