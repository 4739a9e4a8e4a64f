namespace GofStream.Ingest;

/// <summary>The batches of one source, or one named histogram.</summary>
public sealed class ContentSurvey
{
    private readonly OrderedDictionary<string, ColumnSurvey> columns = [];
    private string? lastRun;

    internal ContentSurvey(string? source, string? name) => (Source, Name) = (source, name);

    /// <summary>The source that the data name themselves.</summary>
    public string? Source { get; }

    /// <summary>The histogram's own name.</summary>
    public string? Name { get; }

    /// <summary>The histograms that were summed.</summary>
    public long Histograms { get; private set; }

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
        if (batch.Events is { } events)
        {
            AddEvents(events, wanted);
            return;
        }

        try
        {
            Sum = Sum?.Plus(batch.Histogram!.Value) ?? batch.Histogram!.Value;
            Histograms++;
        }
        catch (InputException refusal)
        {
            Refusal ??= refusal.Message;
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
