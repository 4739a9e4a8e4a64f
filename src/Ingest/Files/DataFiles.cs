using GofStream.Stats;

namespace GofStream.Ingest;

/// <summary>
/// Reads a file of any format as one histogram, model or set of points. Several batches of one source are summed.
/// </summary>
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
        var binning = new Binning { Columns = columns, Builder = PointBatches.Builder };
        using var file = new DataFile(path, For(binning, options));
        return file.ReadPoints(binning);
    }

    /// <summary>The coordinates of one event after another. Events without a finite number in each column are left out.</summary>
    public static double[] ReadPoints(this DataFile file, Binning binning) => file.ReadEvents(binning).Coordinates;

    /// <summary>The coordinates as <see cref="ReadPoints(DataFile, Binning)"/> gives them, and how many events were left out.</summary>
    public static (double[] Coordinates, MissingShare Missing) ReadEvents(this DataFile file, Binning binning)
    {
        var events = new PointSink((binning with { Builder = PointBatches.Builder }).Completed(), MostCoordinates);
        return FileSum.Of(file, events) is null
            ? (events.Points.ToArray(), new(events.Invalid, events.Invalid + (events.Points.Length / events.Binning.Columns.Count)))
            : throw new InputException($"{file.Name}: it is a histogram, but an unbinned test needs events", Reasons.Binning);
    }

    /// <summary>The file's histogram, or its events binned.</summary>
    public static HistogramData ReadData(this DataFile file, Binning binning)
    {
        var weighed = binning.WeightColumn is null ? null : new WeightSink(binning.Completed());
        var events = weighed?.Entries ?? new CountSink(binning.Completed());
        var histogram = FileSum.Of(file, (EventSink?)weighed ?? events);
        foreach (var warning in histogram?.Warnings ?? [])
        {
            file.Warn(warning);
        }

        if (histogram is { MayBeEvents: true })
        {
            file.GuessHistogram(histogram.Grid);
        }

        var columns = events.Binning.Columns;
        var binned = histogram ?? new HistogramData
        {
            Grid = events.Binning.Grid ?? throw new InputException($"{file.Name}: it holds no events"),
            Values = Array.ConvertAll(events.Counts, count => (double)count),
            Outside = events.Outside,
            Flow = events.Flow,
            Missing = events.Invalid,
            Entries = events.Counts.Sum() + events.Outside,
            XLabel = columns[0],
            YLabel = columns.ElementAtOrDefault(1),
        };
        return histogram is null && weighed is not null
            ? binned with { Values = weighed.Weights, Variances = weighed.Variances, Outside = null, Flow = null, Entries = null }
            : binned;
    }

    private static T Read<T>(string path, Binning? binning, ReadOptions? options, Func<HistogramData, T> convert)
    {
        binning ??= new Binning();
        using var file = new DataFile(path, For(binning, options));
        var data = file.ReadData(binning);
        return InputException.At(file.Name, () => convert(data));
    }

    /// <summary>The options, with a table that could be either read as events where the binning needs those.</summary>
    public static ReadOptions For(Binning binning, ReadOptions? options)
    {
        options ??= new ReadOptions();
        return options with
        {
            PreferEvents = options.PreferEvents || binning.Builder.NeedsEvents || ColumnNames.AreNumbers(binning.Columns),
            Columns = binning.Columns.Count > 0 ? binning.Columns : options.Columns,
        };
    }
}
