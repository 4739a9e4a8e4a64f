namespace GofStream.Ingest;

/// <summary>
/// Tells the kinds of text table apart: events, listed cells, a matrix and a series. It says so where it guesses, and asks where it cannot.
/// </summary>
internal sealed class TableFile(Table table, PartRequest request)
{
    private const string UnlessEvents = "if each row is an event, pass --layout events";

    /// <summary>The columns of this table that the user has named, which shows that they think of events.</summary>
    private readonly int[] wanted = [.. request.Options.Columns.Select(name => ColumnNames.Find(table.Columns, name)).Where(i => i >= 0)];

    private bool WantsEvents => wanted.Length > 0 || request.WantsEvents;

    public static IEnumerable<FilePart> Read(TextFile text, PartRequest request)
    {
        var file = new TableFile(new Table(text, request), request);
        return request.Options.Layout is { } layout ? file.ReadAs(layout) : file.Recognise();
    }

    private IEnumerable<FilePart> ReadAs(Layout layout) => layout switch
    {
        Layout.Cells => Cells(DeclaredCells()),
        Layout.Matrix => Matrix(),
        Layout.Series => Series(SeriesColumns.Of(table)),
        _ => Events(),
    };

    private CellColumns DeclaredCells()
    {
        var recognised = table.HasHeader ? table.Sampled : BareCells.Recognise(table);
        var columns = recognised is null ? null : CellColumns.Of(table, recognised);
        var isUnderstood = columns is not null && (columns.Contents[0].Role.Purpose != Purpose.Unknown || columns.Unexplained.Length == 0);
        return isUnderstood
            ? columns!
            : CellColumns.Of(table, BareCells.InTheirOrder(table)) ?? throw new InputException("a column of its cells is empty");
    }

    private IEnumerable<FilePart> Recognise()
    {
        if (table.Columns.Length > Limits.Members)
        {
            return table.HasHeader || request.WantsEvents ? Events() : Matrix();
        }

        if (!WantsEvents && SeriesColumns.Recognise(table) is { } series)
        {
            request.Guess("a series with one histogram in each row", series.IsCertain ? null : UnlessEvents);
            return Series(series);
        }

        return table.HasHeader ? RecogniseByHeader() : RecogniseBare();
    }

    private IEnumerable<FilePart> RecogniseByHeader()
    {
        var cells = CellColumns.Of(table, table.Sampled);
        var likeness = cells is null ? Likeness.Events : new CellEvidence(cells).Weigh();
        var places = cells?.Axes.Select(axis => axis.First.Index).ToList() ?? [];
        if (wanted.Except(places).Any() || (request.WantsEvents && likeness != Likeness.Cells))
        {
            return Events();
        }

        var mayBeMatrix = likeness < Likeness.PlainlyCells || cells is { Axes: [{ HoldsIntervals: true }], Contents.Length: > 1 };
        if (mayBeMatrix && !WantsEvents && MatrixLabels.Recognise(table))
        {
            request.Guess("a matrix of counts with labels", UnlessEvents);
            return Matrix();
        }

        if (likeness == Likeness.Events && !WantsEvents && MatrixLabels.IsPossible(table))
        {
            request.Guess("events, one in each row", "if it is a matrix of counts, pass --layout matrix");
            return Events();
        }

        if (cells is null)
        {
            return !WantsEvents && table.Sampled is [{ Role.Purpose: Purpose.Counts, HoldsCounts: true }] ? OneColumnOfCounts() : Events();
        }

        var asCells = $"cells at {Suggestions.List(cells.Axes.Select(axis => axis.Title))} "
            + $"with their contents in {Suggestions.List(cells.Contents.Select(column => column.Heading))}";
        switch (likeness)
        {
            case Likeness.Either when !WantsEvents:
                throw new InputException($"its rows may be events, or {asCells}; pass --layout events or --layout cells");
            case Likeness.Either or Likeness.LikelyEvents:
                request.Guess("events, one in each row", $"if they are {asCells}, pass --layout cells");
                return Events();
            case Likeness.Events:
                return Events();
            case Likeness.LikelyCells or Likeness.PlainlyCells:
                request.Guess(asCells, likeness == Likeness.LikelyCells ? UnlessEvents : null);
                return Cells(cells);
            default:
                return Cells(cells);
        }
    }

    private IEnumerable<FilePart> OneColumnOfCounts()
    {
        request.Guess("a histogram with one bin in each row", UnlessEvents);
        return Matrix();
    }

    private IEnumerable<FilePart> RecogniseBare()
    {
        if (request.WantsEvents)
        {
            return Events();
        }

        if (table.Headings is not null)
        {
            request.Guess("a matrix of counts, whose first row labels its columns", null);
            return Matrix();
        }

        if (BareCells.MayBeEither(table))
        {
            throw new InputException(
                "three columns without a header may be x, y and counts, or a matrix three cells wide; "
                + "pass --layout cells or --layout matrix");
        }

        if (BareCells.Recognise(table) is not { } headed || CellColumns.Of(table, headed) is not { } cells)
        {
            return Matrix();
        }

        var mayBeMatrix = headed.All(column => column.HoldsCounts);
        request.Guess(
            $"cells in the columns {Suggestions.List(headed.Select(column => column.Heading))}",
            mayBeMatrix ? "if it is a matrix, pass --layout matrix" : null);
        return Cells(cells);
    }

    private IEnumerable<FilePart> Events()
    {
        var isPlain = !request.Options.PreferEvents && request.Batching is { RunColumn: null, TimeColumn: null }
            && !table.Columns.Any(ColumnNames.IsWeight);
        if (isPlain && wanted.Length == request.Options.Columns.Count && CategoryEvents.AreIn(table, wanted))
        {
            request.Guess("events, counted by category", null);
            return [FilePart.OfHistogram($"event {table.Format}", CategoryEvents.Count(table, wanted))];
        }

        return EventBatcher.Cut(new TableEvents(table), request);
    }

    private IEnumerable<FilePart> Cells(CellColumns columns) => new CellRows(table, columns, request).Read();

    private IEnumerable<FilePart> Series(SeriesColumns columns) => new SeriesRows(table, columns, request).Read();

    private IEnumerable<FilePart> Matrix() => [FilePart.OfHistogram($"matrix {table.Format}", MatrixRows.Read(table, request))];
}
