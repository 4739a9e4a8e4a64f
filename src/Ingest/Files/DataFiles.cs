using GofStream.Stats;

namespace GofStream.Ingest;

/// <summary>Reads a file of any format as one histogram, model or set of points. Several batches of one source are summed.</summary>
public static class DataFiles
{
    // 512 MiB, which is far beyond what an unbinned test can take.
    private const int MostCoordinates = 1 << 26;

    /// <summary>Counts, on the binning's grid where it has one.</summary>
    public static Histogram ReadHistogram(string path, Binning? binning = null, ReadOptions? options = null) =>
        Read(path, binning, options, data => data.ToHistogram());

    /// <summary>A shape, on the binning's grid where it has one.</summary>
    public static BinnedModel ReadModel(string path, Binning? binning = null, ReadOptions? options = null) =>
        Read(path, binning, options, data => data.ToModel());

    /// <summary>The coordinates of one event after another.</summary>
    public static double[] ReadPoints(string path, IReadOnlyList<string> columns, ReadOptions? options = null)
    {
        var binning = new Binning { Columns = columns, Unbinned = true };
        using var file = new DataFile(path, For(binning, options));
        return file.ReadPoints(binning);
    }

    /// <summary>The coordinates of one event after another. Events without a finite number in each column are left out.</summary>
    public static double[] ReadPoints(this DataFile file, Binning binning)
    {
        var (histogram, events) = Collect(file, binning with { Unbinned = true });
        return histogram is null ? events.Points.ToArray() : throw new InputException($"{file.Name}: it is a histogram, but an unbinned test needs events", Reasons.Binning);
    }

    /// <summary>The file's histogram, or its events binned.</summary>
    public static HistogramData ReadData(this DataFile file, Binning binning)
    {
        var (histogram, events) = Collect(file, binning);
        foreach (var warning in histogram?.Warnings ?? [])
        {
            file.Warn(warning);
        }

        var columns = events.Binning.Columns;
        return histogram ?? new HistogramData
        {
            Grid = events.Binning.Grid ?? throw new InputException($"{file.Name}: it holds no events"),
            Values = Array.ConvertAll(events.Counts, count => (double)count),
            Outside = events.Outside,
            XLabel = columns[0],
            YLabel = columns.ElementAtOrDefault(1),
        };
    }

    private static T Read<T>(string path, Binning? binning, ReadOptions? options, Func<HistogramData, T> convert)
    {
        binning ??= new Binning();
        using var file = new DataFile(path, For(binning, options));
        var data = file.ReadData(binning);
        return InputException.At(file.Name, () => convert(data));
    }

    private static ReadOptions? For(Binning binning, ReadOptions? options) =>
        binning.Unbinned || ColumnNames.AreNumbers(binning.Columns) ? (options ?? new()) with { PreferEvents = true } : options;

    private static (HistogramData? Histogram, EventSink Events) Collect(DataFile file, Binning binning)
    {
        var sink = new EventSink(binning.Completed(), MostCoordinates);
        var names = new HashSet<string?>();
        var (sum, hasEvents) = ((HistogramData?)null, false);
        file.ForEachBatch(() => sink.Binning is { Grid: null, Unbinned: false } ? throw EventSink.NeedsAxes() : binning.StoredColumns, (message, batch) =>
        {
            _ = batch ?? throw new InputException($"it is a {message.Format} message, which holds no counts or events", Reasons.BadCounts);
            file.Exposure = names.Count == 0 ? batch.Exposure : file.Exposure + batch.Exposure;
            names.Add(batch.Name ?? batch.Source);
            if (batch.Events is { } events)
            {
                sink.Refusal = null;
                EventFeed.Run(events, [sink]);

                // A column that fails halfway has left some of its events in the sum, so nothing can be passed over here.
                hasEvents = true;
                return sink.Refusal is null;
            }

            if (names.Count == 1 && message.Batches.Count(file.Selects) == 1)
            {
                var data = sink.Binning.Grid is { } grid ? Rebinning.To(batch.Histogram!.Value, grid) : batch.Histogram!.Value;
                data = data with { Warnings = [.. batch.Warnings, .. data.Warnings] };
                sum = sum?.Plus(data) ?? data;
            }

            return names.Count < Limits.Members;
        });
        if (names.Count > 1)
        {
            throw new InputException($"{file.Name}: it holds {Suggestions.List(names.OfType<string>())}; choose one, as in {file.Name}:{names.OfType<string>().First()}");
        }

        if (sink.Invalid > 0)
        {
            file.Warn($"{sink.Invalid:N0} {(sink.Invalid == 1 ? "event has" : "events have")} no number for {string.Join(" or ", sink.Binning.Columns)}, and {(sink.Invalid == 1 ? "is" : "are")} left out");
        }

        return sink.Refusal is { } refusal ? throw refusal.At(file.Name)
            : hasEvents && sum is not null ? throw new InputException($"{file.Name}: it mixes histograms and events; keep one kind")
            : (sum, sink);
    }
}
