namespace GofStream.Ingest;

/// <summary>Where the counts are in a table with one histogram in each row.</summary>
/// <param name="Bins">The column of each bin, or the one column that holds them as a list.</param>
/// <param name="Rows">The bins along x where the columns are numbered in two dimensions; otherwise 0.</param>
/// <param name="IsCertain">Whether the headings leave no doubt.</param>
internal sealed record SeriesColumns(int[] Bins, int Rows, bool IsCertain)
{
    // Fewer numbered columns, such as adc0 to adc3, are more often the readings of one event.
    private const int ManyColumns = 8;

    private static readonly string[] ListNames =
        ["histo", "hist", "histogram", "data", "counts", "count", "contents", "bincontents", "bincontent", "spectrum", "values"];

    private static readonly string[] BinWords = ["bin", "bins", "cell", "histo", "hist", "count", "counts"];

    public bool IsList => Bins.Length == 1;

    /// <summary>The columns as their headings and first rows show them; null where they do not.</summary>
    public static SeriesColumns? Recognise(Table table)
    {
        if (table.Headings is not { } headings)
        {
            return null;
        }

        var hasKeys = table.Sampled.Take(ManyColumns).Concat(table.Sampled.TakeLast(ManyColumns))
            .Any(column => column.Role.Purpose is Purpose.Run or Purpose.Period or Purpose.Time);
        var hasEventNumbers = table.Sampled.Take(ManyColumns).Any(column => column.Role.Purpose == Purpose.EventNumber);
        var lists = table.Sampled.Where(HoldsListsOfCounts).OrderBy(column => !ListNames.Contains(column.Role.Stem)).ToList();
        if (lists is [var list, ..] && !hasEventNumbers)
        {
            var isNamed = ListNames.Contains(list.Role.Stem);
            var isEven = list.Fields.Select(field => NumberList.TryParse(field)?.Values.Length).OfType<int>().Distinct().Count() == 1;
            if (isNamed || (isEven && hasKeys))
            {
                return new SeriesColumns([list.Index], 0, isNamed);
            }
        }

        if (NumberedHeadings.Of(headings) is not { } numbered)
        {
            return null;
        }

        var isCertain = BinWords.Contains(numbered.Word) && (numbered.Columns.Length > 2 || hasKeys);
        var isLikely = hasKeys && !hasEventNumbers && (numbered.Columns.Length >= ManyColumns || numbered.Word == "")
            && numbered.Columns.All(column => table.Sampled[column].HoldsCounts);
        return isCertain || isLikely ? new SeriesColumns(numbered.Columns, numbered.Rows, isCertain) : null;
    }

    /// <summary>The columns where the user has said that it is a series: all those of numbers that are no run, time or the like.</summary>
    public static SeriesColumns Of(Table table)
    {
        if (Recognise(table) is { } recognised)
        {
            return recognised;
        }

        if (table.Sampled.FirstOrDefault(HoldsListsOfCounts) is { } list)
        {
            return new SeriesColumns([list.Index], 0, IsCertain: true);
        }

        int[] bins = table.Headings is { } headings && NumberedHeadings.Of(headings) is { } numbered
            ? numbered.Columns
            : [.. table.Sampled.Skip(table.HasIndexColumn ? 1 : 0).Where(MayBeBin).Select(column => column.Index)];
        return bins.Length > 1
            ? new SeriesColumns(bins, 0, IsCertain: true)
            : throw new InputException(
                $"a series has a list of counts in each row, or a column for each bin; this has {Suggestions.List(table.Columns)}");
    }

    private static bool MayBeBin(SampledColumn column) => column.IsNumeric
        && column.Role.Purpose is not (Purpose.Run or Purpose.Period or Purpose.Time or Purpose.Exposure or Purpose.Counts);

    private static bool HoldsListsOfCounts(SampledColumn column) =>
        !column.IsNumeric && !AxisColumns.AreIntervals(column.Fields.Take(1).Where(field => field is not ['[', .., ']']))
        && column.Fields.Take(3).Any(field => NumberList.TryParse(field) is { Values.Length: > 1 } list && list.Values.All(Counts.IsCount))
        && column.Role.Purpose != Purpose.Time;
}
