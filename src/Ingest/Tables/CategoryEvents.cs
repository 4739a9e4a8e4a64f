namespace GofStream.Ingest;

/// <summary>Events whose named columns hold text, such as a detector or a trigger, counted by category.</summary>
internal static class CategoryEvents
{
    public static bool AreIn(Table table, int[] columns) => table.HasHeader && columns.Length is 1 or 2
        && columns.Select(column => table.Sampled[column])
            .All(column => column.Finite.Length == 0 && !column.Fields.All(NumberSpelling.IsGap));

    public static HistogramData Count(Table table, int[] columns)
    {
        var counts = new Dictionary<(string X, string Y), double>();
        var missing = 0L;
        var events = new TableEvents(table);
        string LabelIn(int column) => Names.Shorten(events.Text(column).ToString(), Limits.NameLength);
        while (events.Next())
        {
            var cell = (X: LabelIn(columns[0]), Y: LabelIn(columns[^1]));
            if (NumberSpelling.IsGap(cell.X) || NumberSpelling.IsGap(cell.Y))
            {
                missing++;
                continue;
            }

            counts[cell] = counts.GetValueOrDefault(cell) + 1;
            if (counts.Count > Limits.Members)
            {
                throw new InputException(
                    $"its text has more than the limit of {Limits.Members:N0} different values; name a column of numbers", Reasons.Limit);
            }
        }

        // The order of the events must not show in that of the bins.
        var cells = counts.OrderBy(cell => cell.Key.X, StringComparer.Ordinal).ThenBy(cell => cell.Key.Y, StringComparer.Ordinal).ToList();
        ListedAxis[] places =
            [new ListedLabels([.. cells.Select(cell => cell.Key.X)]), new ListedLabels([.. cells.Select(cell => cell.Key.Y)])];
        return new CellTable(places[..columns.Length], [.. cells.Select(cell => cell.Value)]).ToHistogram() with
        {
            XLabel = table.Columns[columns[0]],
            YLabel = columns.Length == 2 ? table.Columns[columns[1]] : null,
            Missing = missing,
            Warnings = [],
            Cells = null,
        };
    }
}
