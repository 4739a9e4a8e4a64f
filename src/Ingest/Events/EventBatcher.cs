namespace GofStream.Ingest;

/// <summary>Cuts rows of events into batches, in memory that does not grow with the file.</summary>
internal static class EventBatcher
{
    // The years 2000 to 2099, as spreadsheets count days.
    private const int FirstSheetDay = 36_526;
    private const int LastSheetDay = 73_050;

    public static IEnumerable<FilePart> Cut(IEventRows rows, PartRequest request)
    {
        int? Find(string? name) => name is null ? null : ColumnNames.Require(rows.Columns, name);
        var runColumn = Find(request.Batching.RunColumn);
        var timeColumn = Find(request.Batching.TimeColumn);
        var kept = Choose(rows, request);
        string[] names = [.. kept.Select(column => rows.Columns[column])];
        string[] headings = [.. rows.Columns.Select((name, column) => rows.UnitOf(column) is { } unit ? $"{name} [{unit}]" : name)];
        if (ColumnNames.WarnOfWeights(rows.Columns, names) is { } unweighted)
        {
            request.Warn(unweighted);
        }

        var size = Math.Clamp(Limits.Coordinates / 4 / Math.Max(kept.Length, 1), 1, request.Batching.BatchSize);
        var values = Array.ConvertAll(kept, _ => new double[size]);
        var count = 0;
        var line = 0L;
        (string? Run, DateTimeOffset? Time) batch = default;

        FilePart Flush()
        {
            var events = EventColumns.Of(names, values, count) with { Headings = headings };
            var decoded = new DecodedBatch { Run = batch.Run, Time = batch.Time, Events = events };
            count = 0;
            return new FilePart(line, () => new DecodedMessage(rows.Format, decoded));
        }

        while (rows.Next())
        {
            var run = RunOf(rows, runColumn, batch.Run);
            var time = TimeOf(rows, timeColumn, request.Options.DateOrder);
            if (batch.Time is null && time?.ToUnixTimeSeconds() is >= FirstSheetDay and <= LastSheetDay)
            {
                request.Warn("the times were read as seconds; if they are a spreadsheet's day numbers, format them as dates");
            }

            if (count == size
                || (count > 0 && (run != batch.Run || time?.ToUnixTimeSeconds() != batch.Time?.ToUnixTimeSeconds())))
            {
                yield return Flush();
            }

            if (count == 0)
            {
                batch = (run, time);
                line = rows.Line;
            }

            for (var i = 0; i < kept.Length; i++)
            {
                values[i][count] = rows.Number(kept[i]);
            }

            count++;
        }

        yield return Flush();
    }

    private static int[] Choose(IEventRows rows, PartRequest request)
    {
        if (rows.Columns.Count > Limits.Members)
        {
            throw new InputException(
                $"{rows.Columns.Count:N0} columns are above the limit of {Limits.Members:N0}", Reasons.Limit);
        }

        if (request.Columns() is not { } wanted)
        {
            return [.. Enumerable.Range(0, rows.Columns.Count).Where(rows.IsNumeric).DistinctBy(column => rows.Columns[column])];
        }

        int[] kept = [.. wanted.Select(name => ColumnNames.Require(rows.Columns, name)).Distinct()];
        return kept.Select(column => rows.Columns[column])
            .FirstOrDefault(name => rows.Columns.Count(other => other == name) > 1) is { } twice
            ? throw new InputException($"two columns are called {Names.Quote(twice)}; rename one")
            : kept;
    }

    // A row without a run stays in the one before it, as in a sheet that names each run once.
    private static string? RunOf(IEventRows rows, int? column, string? current) =>
        column is not { } index || rows.Text(index).IsEmpty || rows.Text(index).SequenceEqual(current)
            ? current
            : Names.Check(rows.Name(index), "the run");

    private static DateTimeOffset? TimeOf(IEventRows rows, int? column, DateOrder? order)
    {
        try
        {
            return column is { } index ? Times.Parse(rows.Text(index).ToString(), order) : null;
        }
        catch (InputException refusal) when (rows.Line > 0)
        {
            throw refusal.At($"line {rows.Line}");
        }
    }
}
