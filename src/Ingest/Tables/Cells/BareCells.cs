namespace GofStream.Ingest;

/// <summary>Gives headings to a list of cells that has none, as <c>numpy.savetxt</c> and loops over a ROOT histogram write it.</summary>
internal static class BareCells
{
    private const int FewRows = 4;

    /// <summary>The columns with headings that say what they are; null where the rows do not show it.</summary>
    public static SampledColumn[]? Recognise(Table table)
    {
        var columns = table.Columns.Length <= 5 ? table.Sampled : [];
        string[]? headings = columns switch
        {
            [var low, var high, { HoldsCounts: true }, ..] when columns.Count <= 4 && AreEdges(low, high) =>
                ["x low", "x high", "counts", "error"],
            [var x, { HoldsCounts: true } counts] when IsAxis(x, counts) => ["x", "counts"],
            [var x, { HoldsCounts: true } counts, var error] when IsAxis(x, counts) && AreRoots(error, counts) => ["x", "counts", "error"],
            [var x, var y, { HoldsCounts: true } counts, var error] when FillAGrid(x, y) && AreRoots(error, counts) =>
                ["x", "y", "counts", "error"],
            [var x, var right, var y, var top, { HoldsCounts: true }] when FillAGrid(x, y) && Bound(x, right) && Bound(y, top) =>
                ["x low", "x high", "y low", "y high", "counts"],
            [var x, var y, var counts] when AreCoordinates(x, y, counts) => ["x", "y", "counts"],
            _ => null,
        };
        return headings is null ? null : Headed(table, headings);
    }

    /// <summary>The columns as x, y and counts, or x and counts, which is what the user says by <c>--layout cells</c>.</summary>
    public static SampledColumn[] InTheirOrder(Table table) => (table.Columns.Length - (table.HasIndexColumn ? 1 : 0)) switch
    {
        2 => Headed(table, table.HasIndexColumn ? ["", "x", "counts"] : ["x", "counts"]),
        3 => Headed(table, table.HasIndexColumn ? ["", "x", "y", "counts"] : ["x", "y", "counts"]),
        _ => throw new InputException($"a table of cells has the columns x, y and counts, not {Suggestions.List(table.Columns)}"),
    };

    /// <summary>Whether three columns of whole numbers may be x, y and counts as well as a matrix.</summary>
    public static bool MayBeEither(Table table) =>
        table.Columns.Length == 3 && table.Sampled is [{ HoldsCounts: true } x, { HoldsCounts: true } y, _] && FillAGrid(x, y);

    private static SampledColumn[] Headed(Table table, string[] headings) =>
        [.. table.Sampled.Select(column => new SampledColumn(column.Index, headings[column.Index], column.Fields, table.Numbers))];

    private static bool AreEdges(SampledColumn low, SampledColumn high) =>
        low.Values.Length >= FewRows - 1 && low.IsRising && low.Values.Skip(1).SequenceEqual(high.Values.SkipLast(1));

    private static bool Bound(SampledColumn low, SampledColumn high) =>
        low.Distinct == high.Distinct && new ListedIntervals(low.Values, high.Values).AreBins;

    // Whole numbers at even steps may be a matrix that someone made up; then its other column has even steps too.
    private static bool IsAxis(SampledColumn x, SampledColumn counts) => SampledColumn.IsProgression(x.Values) && x.IsRising
        && (x.HoldsCounts ? x.Values.Length > FewRows && !SampledColumn.IsProgression(counts.Values) : x.Values.Length >= FewRows - 1);

    private static bool AreRoots(SampledColumn error, SampledColumn counts) =>
        !error.HoldsCounts && error.Values.Zip(counts.Values).All(row => Math.Abs(row.First - Math.Sqrt(row.Second)) <= 0.06);

    private static bool AreCoordinates(SampledColumn x, SampledColumn y, SampledColumn counts)
    {
        if ((x.HoldsCounts && y.HoldsCounts) || !x.IsNumeric || !y.IsNumeric)
        {
            return false;
        }

        bool IsFilledCell(int row) => counts.Values[row] > 0 && Counts.IsCount(counts.Values[row])
            && !(Counts.IsCount(x.Values[row]) && Counts.IsCount(y.Values[row]));
        var complete = Enumerable.Range(0, x.Values.Length).Where(row => !double.IsNaN(x.Values[row] + y.Values[row] + counts.Values[row]));
        var isScattered = x.Values.Length > 2 * FewRows && !x.IsOnLattice && !y.IsOnLattice && x.Distinct == x.Values.Length;
        return FillAGrid(x, y) || (complete.Any() && complete.All(IsFilledCell) && !isScattered);
    }

    // Coordinates repeat, though never as a pair; the rows of a matrix rarely do that.
    private static bool FillAGrid(SampledColumn x, SampledColumn y)
    {
        var rows = x.Values.Zip(y.Values).Where(row => !double.IsNaN(row.First + row.Second)).ToList();
        var fewest = Math.Min(x.Finite.Distinct().Count(), y.Finite.Distinct().Count());
        var most = Math.Max(x.Finite.Distinct().Count(), y.Finite.Distinct().Count());
        var repeats = 2 * most <= rows.Count + 1 || (fewest <= 2 && most > 2 * FewRows && x.IsOnLattice && y.IsOnLattice);
        return rows.Count >= FewRows && repeats && rows.Distinct().Count() == rows.Count;
    }
}
