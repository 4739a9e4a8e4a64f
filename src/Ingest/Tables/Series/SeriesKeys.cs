namespace GofStream.Ingest;

/// <summary>The columns that say which histogram of a series a row belongs to: its run, time and exposure.</summary>
internal sealed class SeriesKeys
{
    // As seconds since 1970 this is in 1973. A smaller number counts from some other start.
    private const double EarliestTime = 1e8;

    private readonly Table table;
    private readonly DateOrder? order;
    private readonly int? run;
    private readonly int? time;
    private readonly int? exposure;

    public SeriesKeys(Table table, IReadOnlyList<SampledColumn> columns, PartRequest request)
    {
        this.table = table;
        order = request.Options.DateOrder;
        SampledColumn? For(Purpose purpose) => columns.FirstOrDefault(column => column.Role.Purpose == purpose);
        int? Named(string? name) => name is null ? null : ColumnNames.Require(table.Columns, name);
        run = Named(request.Batching.RunColumn) ?? For(Purpose.Run)?.Index;
        time = Named(request.Batching.TimeColumn) ?? TimesIn(For(Purpose.Time), request);
        exposure = For(Purpose.Exposure)?.Index;
    }

    /// <summary>What the current row says of its batch.</summary>
    public DecodedBatch Read() => InputException.At($"line {table.Row.Line}", () => new DecodedBatch
    {
        Run = run is { } runs && !table.Row[runs].IsEmpty ? Names.Check(table.Name(runs), "the run") : null,
        Time = time is { } times ? Times.Parse(table.Row[times].ToString(), order) : null,
        Exposure = exposure is { } exposures && table.Number(exposures) is >= 0 and <= double.MaxValue and var value ? value : null,
    });

    // Nobody asked for this column, so a series whose times cannot be read goes on without them.
    private int? TimesIn(SampledColumn? column, PartRequest request)
    {
        try
        {
            var written = column?.Fields.Where(field => field != "") ?? [];
            return written.All(field => Times.Parse(field, order).ToUnixTimeSeconds() >= EarliestTime)
                ? column?.Index
                : throw new InputException("its numbers are too small to count from 1970");
        }
        catch (InputException refusal)
        {
            request.Warn($"the column {Names.Quote(column!.Heading)} was not used: {refusal.Message}");
            return null;
        }
    }
}
