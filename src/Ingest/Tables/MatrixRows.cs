namespace GofStream.Ingest;

/// <summary>A plain matrix: one row for each x bin, as <c>numpy.savetxt</c> writes what <c>histogram2d</c> gives.</summary>
internal static class MatrixRows
{
    public static HistogramData Read(Table table, PartRequest request)
    {
        var isLabelled = HasLabels(table);
        var hasRowNames = table.FirstRows.Count > 1 && !table.FirstRows.Any(row => NumberSpelling.IsNumber(row.Fields[0]));
        var first = isLabelled || hasRowNames || table.HasIndexColumn ? 1 : 0;
        var values = new List<double>();
        var (rows, width) = (0, 0);
        while (table.Next())
        {
            var row = table.Row;
            if (isLabelled && row.Line == table.FirstRows[0].Line)
            {
                continue;
            }

            if (!Enumerable.Range(0, row.Filled).Any(i => table.Numbers.TryParse(row[i], out _)))
            {
                table.Skipped.Add(row.Line, "it holds no numbers");
                continue;
            }

            width = rows == 0 ? row.Filled - first : width;
            if (row.Filled - first != width)
            {
                throw new InputException(
                    $"line {row.Line} has {row.Filled - first} values where the rows before it have {width}; "
                    + "write 0 for an empty cell");
            }

            Limits.CheckShape(++rows, width);
            for (var i = first; i < row.Filled; i++)
            {
                values.Add(table.Numbers.TryParse(row[i], out var value)
                    ? value
                    : throw new InputException(
                        $"line {row.Line}: cell ({rows - 1}, {i - first}) holds {Names.Quote(row[i].ToString())}, "
                        + "which is not a number",
                        Reasons.BadCounts));
            }
        }

        table.Skipped.Finish();
        if (first == 0 && rows > 1 && width > 2 && Enumerable.Range(0, width).All(i => values[i] == i))
        {
            request.Warn("the first row is 0, 1, 2 and so on, and was read as counts; if it labels the columns, remove it");
        }

        long[] shape = rows == 1 || width == 1 ? [values.Count] : [rows, width];
        Limits.CheckShape(shape);
        return Axes.Around([.. values], shape) with { MayBeEvents = rows > width };
    }

    // pandas and R put labels above and beside a matrix, and leave the corner empty. Labels rise; counts with a gap rarely do.
    private static bool HasLabels(Table table)
    {
        bool Rise(IEnumerable<string> labels) =>
            labels.Select(label => table.Numbers.TryParse(label, out var value) ? value : double.NaN)
            .ToList() is var values && values.Zip(values.Skip(1)).All(pair => !(pair.Second <= pair.First));
        return !table.HasHeader && table.FirstRows is [{ Fields: ["", _, ..] above }, _, ..]
            && Rise(above.Skip(1)) && Rise(table.FirstRows.Skip(1).Select(row => row.Fields[0]));
    }
}
