namespace GofStream.Ingest;

/// <summary>A matrix: one row for each x bin, as <c>numpy.savetxt</c> writes what <c>histogram2d</c> gives.</summary>
internal static class MatrixRows
{
    public static HistogramData Read(Table table, PartRequest request)
    {
        var hasRowNumbers = request.Options.Layout is null && MatrixLabels.HasRowNumbers(table);
        if (hasRowNumbers)
        {
            request.Guess("a matrix whose first column numbers its rows", "if that holds counts too, pass --layout matrix");
        }

        var first = hasRowNumbers || MatrixLabels.HasRowLabels(table) ? 1 : 0;
        var margin = table.Headings is [_, _, .., var last] && MatrixLabels.IsMargin(last) ? 1 : 0;
        var values = new List<double>();
        var labels = new List<string>();
        var width = 0;
        while (table.NextBelowHeadings())
        {
            var row = table.Row;
            var isTotals = first == 1 && margin == 1 && MatrixLabels.IsMargin(row[0].ToString());
            if (isTotals || !Enumerable.Range(0, row.Filled).Any(i => table.Numbers.TryParse(row[i], out _)))
            {
                table.Skipped.Add(row.Line, isTotals ? "it is a row of totals" : "it holds no numbers");
                continue;
            }

            var found = row.Filled - first - margin;
            width = labels.Count == 0 ? found : width;
            if (found != width)
            {
                throw new InputException(
                    $"line {row.Line} has {found} values where the rows before it have {width}; write 0 for an empty cell");
            }

            Limits.CheckShape(labels.Count + 1, width);
            for (var iy = 0; iy < width; iy++)
            {
                values.Add(table.Number(first + iy) ?? throw new InputException(
                    $"line {row.Line}: cell ({labels.Count}, {iy}) holds {Names.Quote(row[first + iy].ToString())}, which is not a number",
                    Reasons.BadCounts));
            }

            labels.Add(first == 1 ? Names.Shorten(row[0].ToString(), Limits.NameLength) : "");
        }

        table.Skipped.Finish();
        var rows = labels.Count;
        if (table.Headings is null && rows > 1 && width > 2 && Enumerable.Range(0, width).All(i => values[i] == i))
        {
            request.Warn("the first row is 0, 1, 2 and so on, and was read as counts; if it labels the columns, remove it");
        }

        if (request.Options.Layout is null && MatrixLabels.NumberingColumn(values, width) is { } column)
        {
            request.Warn($"column {first + column + 1} counts up from row to row, and was read as entries; if it is an index, remove it");
        }

        long[] shape = rows == 1 || width == 1 ? [values.Count] : [rows, width];
        Limits.CheckShape(shape);
        var matrix = Axes.Around([.. values], shape) with { MayBeEvents = rows > width };
        var above = table.Headings?.Length == first + width + margin ? table.Headings[first..^margin] : null;
        return MatrixLabels.Apply(matrix, first == 1 ? [.. labels] : null, above, table.Numbers);
    }
}
