namespace GofStream.Ingest;

/// <summary>Adds up the batches of a file, which must all be of one source and of one kind.</summary>
internal sealed class FileSum(DataFile file, EventSink sink)
{
    private readonly HashSet<string?> names = [];
    private readonly RunningTotals totals = new();
    private HistogramData? sum;
    private bool hasEvents;

    /// <summary>The sum of the file's histograms; or null, and its events are in the sink.</summary>
    public static HistogramData? Of(DataFile file, EventSink sink) => new FileSum(file, sink).Read();

    private HistogramData? Read()
    {
        file.ForEachBatch(Columns, Add);
        if (names.Count > 1)
        {
            var named = names.OfType<string>().ToList();
            throw new InputException(
                $"{file.Name}: it holds {Suggestions.List(named)}; choose one, as in {file.Name}:{named[0]}");
        }

        if (sink.Refusal is { } refusal)
        {
            throw refusal.At(file.Name);
        }

        if (sink.Invalid > 0)
        {
            file.Warn($"events left out for having no number in {string.Join(" or ", sink.Binning.Columns)}: {sink.Invalid:N0}");
        }

        if (totals.AreSeen)
        {
            file.Warn("each histogram seems to include the one before it, so their sum counts entries many times; keep the last one alone");
        }

        return hasEvents && sum is not null
            ? throw new InputException($"{file.Name}: it mixes histograms and events; keep one kind")
            : sum;
    }

    private IEnumerable<string> Columns()
    {
        // A sink that can take no events says so before the columns are looked for.
        sink.Reserve(0);
        return sink.Binning.StoredColumns;
    }

    private bool Add(DecodedMessage message, DecodedBatch? batch)
    {
        if (batch is null)
        {
            throw new InputException($"this {message.Format} message holds no counts or events", Reasons.BadCounts);
        }

        var exposure = hasEvents || sum is not null ? file.Exposure + batch.Exposure : batch.Exposure;
        names.Add(batch.Name ?? batch.Source);
        if (batch.Events is { } events)
        {
            // The readers of tables have given this warning already.
            if (!hasEvents && events.Headings is null && ColumnNames.WarnOfWeights(events.Names, sink.Binning.StoredColumns) is { } warning)
            {
                file.Warn(warning);
            }

            EventFeed.Run(events, [sink]);
            hasEvents = true;
        }
        else if (names.Count == 1 && message.Batches.Count(file.Selects) == 1)
        {
            var data = sink.Binning.Grid is { } grid ? Rebinning.To(batch.Histogram!.Value, grid) : batch.Histogram!.Value;
            data = data with { Warnings = [.. batch.Warnings, .. data.Warnings] };
            sum = sum?.Plus(data) ?? data;
            totals.Add(data.Values);
        }

        // A column that fails halfway has left some of its events in the sum, so that batch cannot be passed over.
        file.Exposure = exposure;
        return sink.Refusal is null && names.Count < Limits.Members;
    }
}
