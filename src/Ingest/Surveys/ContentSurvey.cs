namespace GofStream.Ingest;

/// <summary>The batches of one source, or one named histogram.</summary>
public sealed class ContentSurvey
{
    private readonly OrderedDictionary<string, ColumnSurvey> columns = [];
    private readonly RunningTotals totals = new();
    private string? lastRun;

    internal ContentSurvey(string? source, string? name) => (Source, Name) = (source, name);

    /// <summary>The source that the data name themselves.</summary>
    public string? Source { get; }

    /// <summary>The histogram's own name.</summary>
    public string? Name { get; }

    /// <summary>What a file of named objects calls its type.</summary>
    public string? Class { get; private set; }

    /// <summary>The versions that such a file keeps of it, where there are several.</summary>
    public IReadOnlyList<int>? Cycles { get; private set; }

    /// <summary>The columns of a table that give no numbers, each with the reason.</summary>
    public OrderedDictionary<string, string> UnreadColumns { get; } = [];

    /// <summary>The histograms that were summed.</summary>
    public long Histograms { get; private set; }

    /// <summary>Whether each histogram includes the one before it, apart from resets.</summary>
    public bool IsCumulative => totals.AreSeen;

    public HistogramData? Sum { get; private set; }

    /// <summary>The first reason why a histogram could not be read or summed.</summary>
    public string? Refusal { get; private set; }

    public long Events { get; private set; }

    public IReadOnlyList<ColumnSurvey> Columns => columns.Values;

    /// <summary>How often a run began.</summary>
    public long Runs { get; private set; }

    public (DateTimeOffset First, DateTimeOffset Last)? Times { get; private set; }

    public IReadOnlyList<string> Warnings { get; private set; } = [];

    internal void Add(DecodedBatch batch, IEnumerable<string>? wanted)
    {
        Runs += batch.Run is not null && batch.Run != lastRun ? 1 : 0;
        lastRun = batch.Run ?? lastRun;
        Times = batch.Time is { } time ? (Times?.First ?? time, time) : Times;
        Warnings = Warnings.Count > 0 ? Warnings : batch.Warnings;
        Class = batch.Object?.Class;
        Cycles = batch.Object?.Cycles;
        if (batch.Table is { } table)
        {
            AddTable(table);
            return;
        }

        if (batch.Events is { } events)
        {
            AddEvents(events, wanted);
            return;
        }

        try
        {
            Sum = Sum?.Plus(batch.Histogram!.Value) ?? batch.Histogram!.Value;
            Histograms++;
            totals.Add(Rebinning.To(batch.Histogram!.Value, Sum.Grid).Values);
        }
        catch (InputException refusal)
        {
            Refusal ??= refusal.Message;
        }
    }

    private void AddTable(ColumnTable table)
    {
        Events += table.Rows;
        foreach (var stored in table.Columns.Where(column => !column.IsDerived))
        {
            try
            {
                columns[stored.Name] =
                    stored.WhyNotNumbers is { } why ? throw new InputException(why) : ColumnSurvey.Of(stored, table.Rows);
            }
            catch (InputException refusal)
            {
                UnreadColumns[stored.Name] = refusal.Message;
                Refusal ??= stored.WhyNotNumbers is null ? refusal.Message : null;
            }
        }
    }

    private void AddEvents(EventColumns events, IEnumerable<string>? wanted)
    {
        Span<double> piece = stackalloc double[1024];
        foreach (var name in events.Names.Count == 0 ? [] : wanted?.Distinct() ?? events.Names)
        {
            var reader = events.Open(ColumnNames.Require(events.Names, name));
            if (!columns.TryGetValue(name, out var column))
            {
                column = new ColumnSurvey(name);
            }

            try
            {
                for (var done = 0; done < events.Count; done += piece.Length)
                {
                    var values = piece[..Math.Min(piece.Length, events.Count - done)];
                    reader.Read(values);
                    column.Add(values);
                }

                columns[name] = column;
            }
            catch (InputException) when (wanted is null && column.Count == 0)
            {
                // A column of text is no fault as long as nobody bins it.
            }
        }

        Events += events.Count;
    }
}
