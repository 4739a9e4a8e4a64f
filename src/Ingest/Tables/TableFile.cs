namespace GofStream.Ingest;

/// <summary>Tells the three kinds of text table apart: events, listed cells, and a matrix.</summary>
internal static class TableFile
{
    public static IEnumerable<FilePart> Read(TextFile text, PartRequest request)
    {
        var table = new Table(text, request);
        return (request.Options.Layout ?? LayoutOf(table, request)) switch
        {
            Layout.Cells => [FilePart.OfHistogram($"cell {table.Format}", CellRows.Read(table))],
            Layout.Matrix => [FilePart.OfHistogram($"matrix {table.Format}", MatrixRows.Read(table, request))],
            _ => EventBatcher.Cut(new TableEvents(table), request),
        };
    }

    private static Layout LayoutOf(Table table, PartRequest request)
    {
        if (table.HasHeader)
        {
            return CellRows.ColumnsOf(table) is null ? Layout.Events : Layout.Cells;
        }

        if (request.WantsEvents)
        {
            return Layout.Events;
        }

        var rows = table.FirstRows.Where(row => row.Fields.Length == 3)
            .Select(
                row => Array.ConvertAll(row.Fields, field => table.Numbers.TryParse(field, out var value) ? value : double.NaN))
            .Where(row => !row.Any(double.IsNaN))
            .ToList();
        if (table.Columns.Length != 3 || rows.Count == 0)
        {
            return Layout.Matrix;
        }

        var couldBeCounts = rows.TrueForAll(row => Counts.IsCount(row[0]) && Counts.IsCount(row[1]));
        return (couldBeCounts, FillsAGrid(rows)) switch
        {
            (true, true) => throw new InputException(
                "three columns without a header may be x, y and counts, or a matrix three cells wide; "
                + "pass --layout cells or --layout matrix"),
            (false, true) => Layout.Cells,
            (false, false) when rows.TrueForAll(IsFilledCell) => Layout.Cells,
            _ => Layout.Matrix,
        };
    }

    private static bool IsFilledCell(double[] row) =>
        row[2] > 0 && Counts.IsCount(row[2]) && !(Counts.IsCount(row[0]) && Counts.IsCount(row[1]));

    // Coordinates repeat, though never as a pair; the rows of a matrix rarely do that.
    private static bool FillsAGrid(List<double[]> rows)
    {
        var (xs, ys) = (rows.DistinctBy(row => row[0]).Count(), rows.DistinctBy(row => row[1]).Count());
        return rows.Count >= 4 && 2 * Math.Max(xs, ys) <= rows.Count + 1
            && rows.DistinctBy(row => (row[0], row[1])).Count() == rows.Count;
    }
}
