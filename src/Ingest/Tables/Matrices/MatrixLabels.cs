using GofStream.Stats;

namespace GofStream.Ingest;

/// <summary>The labels above and beside a matrix, as pandas, R and pivot tables write them.</summary>
internal static class MatrixLabels
{
    // A table much longer than it is wide is more often one of events.
    private const int MostRowsForEachColumn = 20;

    private const int RowsToTellNumbering = 6;

    private static readonly string[] Margins = ["all", "sum", "total", "totals", "grandtotal"];

    /// <summary>Whether a table with a header is a matrix of counts, and not events with whole values.</summary>
    public static bool Recognise(Table table)
    {
        var first = HasRowLabels(table) ? 1 : 0;
        var headings = table.Columns[first..].Where(heading => !IsMargin(heading)).ToArray();
        var isCounts = table.Sampled.Skip(first).All(column => column.HoldsCounts);
        if (!isCounts || (first == 1 && table.Sampled[0].Distinct < table.FirstRows.Count))
        {
            return false;
        }

        if (AxisColumns.AreIntervals(headings) || (table.HasIndexColumn && !table.Sampled[0].IsNumeric))
        {
            return true;
        }

        var numbered = NumberedHeadings.Of(headings) is { } group && group.Columns.Length == headings.Length ? group : null;
        if (first == 1 && !table.Sampled[0].IsNumeric)
        {
            return headings.Length > 2 && table.Sampled[0].Role.Purpose is not (Purpose.Time or Purpose.EventNumber)
                && (numbered is not null || table.FirstRows.Count <= MostRowsForEachColumn * headings.Length);
        }

        var isShort = table.FirstRows.Count <= MostRowsForEachColumn * headings.Length && (table.IsAllSampled || headings.Length > 8);
        return numbered is not null && isShort && (first == 1 || (numbered.Word is "v" or "x" && table.Columns[0] is ['V' or 'X', ..]));
    }

    /// <summary>Whether a short table of whole numbers with numbered rows could be a matrix, though no label says so.</summary>
    public static bool IsPossible(Table table) => table is { HasIndexColumn: true, IsAllSampled: true, Columns.Length: > 2 }
        && table.FirstRows.Count <= MostRowsForEachColumn * (table.Columns.Length - 1) && table.Sampled.All(column => column.HoldsCounts);

    public static bool HasRowLabels(Table table)
    {
        var hasCorner = !table.HasHeader && table.Headings is [var corner, ..] && !NumberSpelling.IsNumber(corner);
        var hasNames = table.FirstRows.Count > 1 && !table.FirstRows.Any(row => NumberSpelling.IsNumber(row.Fields[0]));
        var isHeadingShort = !table.HasHeader && table.Headings?.Length == table.Columns.Length - 1;
        return table.HasIndexColumn || hasCorner || hasNames || isHeadingShort;
    }

    /// <summary>Whether the first column of a bare matrix is 0, 1, 2 and so on, and the next does not go on in the same way.</summary>
    public static bool HasRowNumbers(Table table) =>
        table is { Headings: null, Columns.Length: > 2 and <= Limits.Members, FirstRows.Count: >= RowsToTellNumbering }
        && table.Sampled is [{ Values: [0, ..] } first, { Distinct: > 1 } second, ..]
        && SampledColumn.IsNumbering(first.Values) && !SampledColumn.IsProgression(second.Values);

    /// <summary>The column of a matrix that is 0, 1, 2 and so on, or 1, 2, 3, where no neighbour rises evenly too.</summary>
    public static int? NumberingColumn(List<double> values, int width)
    {
        if (width < 2 || values.Count < RowsToTellNumbering * width)
        {
            return null;
        }

        double[] Column(int column) => [.. Enumerable.Range(0, values.Count / width).Select(row => values[(row * width) + column])];
        return Enumerable.Range(0, width)
            .Where(column => values[column] <= 1 && values[width + column] == values[column] + 1)
            .Where(column => SampledColumn.IsNumbering(Column(column)) && !SampledColumn.IsProgression(Column(column > 0 ? column - 1 : 1)))
            .Cast<int?>()
            .FirstOrDefault();
    }

    /// <summary>Whether a label is that of a row or column of totals.</summary>
    public static bool IsMargin(string label) => Margins.Contains(Suggestions.Fold(label));

    /// <summary>
    /// The matrix with what its labels say. Names become those of its bins. Intervals and coordinates make it a list of cells as well,
    /// since a cross table leaves out the rows that are empty. Labels that only number the rows say nothing.
    /// </summary>
    public static HistogramData Apply(HistogramData matrix, string[]? rows, string[]? columns, NumberSpelling spelling)
    {
        var grid = matrix.Grid;
        string[]?[] labels = grid.Y is not null ? [rows, columns] : [rows?.Length == grid.Nx ? rows : columns];
        ListedAxis?[] places = [.. labels.Select(along => PlacesOf(along, spelling))];
        if (places.All(place => place is null or ListedLabels))
        {
            Axis Named(Axis axis, ListedAxis? place) => place?.OwnAxis() ?? axis;
            return matrix with { Grid = new Grid(Named(grid.X, places[0]), grid.Y is null ? null : Named(grid.Y, places[1])) };
        }

        ListedAxis Spread(int axis) => Repeated(places[axis], [.. Enumerable.Range(0, grid.Cells).Select(
            cell => axis == 0 ? cell / grid.Ny : cell % grid.Ny)]);
        var cells = new CellTable([.. Enumerable.Range(0, places.Length).Select(Spread)], matrix.Values.ToArray());
        return places.Any(place => place is ListedIntervals or ListedLabels) ? cells.ToHistogram() : matrix with { Cells = cells };
    }

    private static ListedAxis? PlacesOf(string[]? labels, NumberSpelling spelling)
    {
        if (labels is not { Length: > 1 } || labels.Contains("") || labels.Distinct().Count() < labels.Length)
        {
            return null;
        }

        return AxisColumns.PlacesOf(labels, spelling) switch
        {
            ListedPoints points when SampledColumn.IsNumbering(points.Coordinates) => null,
            ListedLabels when NumberedHeadings.Of(labels) is { Word: "v" or "x" or "y" or "row" or "col" or "column" or "bin" } numbered
                && numbered.Columns.SequenceEqual(Enumerable.Range(0, labels.Length)) => null,
            var places => places,
        };
    }

    private static ListedAxis Repeated(ListedAxis? places, int[] bins) => places switch
    {
        ListedPoints points => new ListedPoints(Array.ConvertAll(bins, bin => points.Coordinates[bin])),
        ListedIntervals intervals =>
            new ListedIntervals(Array.ConvertAll(bins, bin => intervals.Lows[bin]), Array.ConvertAll(bins, bin => intervals.Highs[bin])),
        ListedLabels named => new ListedLabels(Array.ConvertAll(bins, bin => named.Labels[bin])),
        _ => new ListedPoints(Array.ConvertAll(bins, bin => (double)bin)),
    };
}
