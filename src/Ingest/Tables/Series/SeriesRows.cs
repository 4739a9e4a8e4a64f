using GofStream.Stats;

namespace GofStream.Ingest;

/// <summary>A table with one histogram in each row, as CMS exports them. A bad row spoils only itself.</summary>
internal sealed class SeriesRows(Table table, SeriesColumns columns, PartRequest request)
{
    private readonly int? name = Find(table, "hname", "me", "name", "histname", "path", "source");
    private readonly int? underflow = Find(table, "underflow");
    private readonly int? overflow = Find(table, "overflow");
    private readonly int?[] bins = [Find(table, "xbins", "xbin", "nbinsx", "nbins"), Find(table, "ybins", "ybin", "nbinsy")];
    private readonly int?[] mins = [Find(table, "xmin", "xlow"), Find(table, "ymin", "ylow")];
    private readonly int?[] maxes = [Find(table, "xmax", "xup", "xhigh"), Find(table, "ymax", "yup", "yhigh")];

    public IEnumerable<FilePart> Read()
    {
        var keys = new SeriesKeys(table, [.. table.Sampled.ExceptBy(columns.Bins, column => column.Index)], request);
        string? firstName = null;
        while (table.NextBelowHeadings())
        {
            DecodedBatch batch;
            try
            {
                var histogram = columns.IsList ? FromList() : FromColumns();
                batch = keys.Read() with
                {
                    Name = name is { } names && !table.Row[names].IsEmpty ? Names.Check(table.Row[names].ToString(), "the name") : null,
                    Histogram = DecodedBatch.Later(() => histogram),
                };
            }
            catch (InputException refusal)
            {
                table.Skipped.Add(table.Row.Line, refusal.Message);
                continue;
            }

            // The first histogram that the table names is the one that a monitor of the file itself gets.
            firstName ??= batch.Name;
            var message = new DecodedMessage($"series {table.Format}", batch) { HasSiblings = batch.Name != firstName };
            yield return new FilePart(table.Row.Line, () => message);
        }

        table.Skipped.Finish();
    }

    private static int? Find(Table table, params string[] names) =>
        names.Select(wanted => (int?)ColumnNames.Find(table.Headings ?? [], wanted)).FirstOrDefault(column => column >= 0);

    private HistogramData FromColumns()
    {
        if (table.Row.Filled > table.Columns.Length)
        {
            throw new InputException($"it has {table.Row.Filled} fields where the table has {table.Columns.Length}");
        }

        var values = Array.ConvertAll(columns.Bins, column => table.Number(column) ?? throw new InputException(
            $"{table.Columns[column]} is {Names.Quote(table.Row[column].ToString())}, not a count"));
        return columns.Rows > 0 ? Shaped(values, columns.Rows, values.Length / columns.Rows) : Flat(values);
    }

    private HistogramData FromList()
    {
        var field = table.Row[columns.Bins[0]];
        var list = NumberList.TryParse(field) ?? throw new InputException(
            $"{table.Columns[columns.Bins[0]]} is not a whole list of numbers; was it cut short, or printed with '...'?");
        if (list.Rows == 0)
        {
            return Flat(list.Values);
        }

        if (list.Values.Length % list.Rows != 0)
        {
            throw new InputException("the rows of its histogram are not equally long");
        }

        // CMS lists one y bin after another, which shows where the row gives the numbers of bins.
        var width = list.Values.Length / list.Rows;
        return BinsAlong(0) == width && BinsAlong(1) == list.Rows ? Flat(list.Values) : Shaped(list.Values, list.Rows, width);
    }

    // As ROOT stores them: x runs fastest, perhaps with flow bins all round.
    private HistogramData Flat(double[] values)
    {
        var nx = BinsAlong(0) ?? values.Length;
        var ny = BinsAlong(1) is > 1 and var height ? height : (long?)null;
        Limits.CheckShape(nx, ny ?? 1);
        var hasFlow = values.Length == (nx + 2) * (ny + 2 ?? 1);
        if (!hasFlow && values.Length != nx * (ny ?? 1))
        {
            throw new InputException($"it has {values.Length:N0} counts for {nx}{(ny is null ? "" : $" × {ny}")} bins");
        }

        var x = AxisAlong(0, nx);
        var y = ny is null ? null : AxisAlong(1, ny.Value);
        FlowAxis Stored(Axis? axis, long length) => new(axis ?? Axis.Unit((int)length), hasFlow, hasFlow);
        var histogram = FlowBins.Strip(Stored(x, nx), ny is null ? null : Stored(y, ny.Value), values, [], xIsFastest: true);
        return WithFlowColumns(histogram with { HasX = x is not null, HasY = y is not null });
    }

    private HistogramData Shaped(double[] values, int nx, int ny)
    {
        Limits.CheckShape(nx, ny);
        return Axes.Around(values, [nx, ny], AxisAlong(0, nx), AxisAlong(1, ny));
    }

    private HistogramData WithFlowColumns(HistogramData histogram) => Number(underflow) is { } below && Number(overflow) is { } above
        ? histogram with { Flow = new FlowCounts(below, above), Outside = below + above }
        : histogram;

    private long? BinsAlong(int axis) => Number(bins[axis]) is > 0 and var count && Counts.IsCount(count) ? (long)count : null;

    private Axis? AxisAlong(int axis, long length) =>
        Number(mins[axis]) is { } min && Number(maxes[axis]) is { } max ? Axes.Regular(length, min, max, axis == 0 ? "x" : "y") : null;

    private double? Number(int? column) => column is { } index ? table.Number(index) : null;
}
