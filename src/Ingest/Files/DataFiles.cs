using GofStream.Stats;

namespace GofStream.Ingest;

/// <summary>
/// Reads a file of any format as one histogram, model or set of points. Several batches of one source are summed.
/// </summary>
public static class DataFiles
{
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
        var (histogram, events) = FileSum.Of(file, binning with { Unbinned = true });
        return histogram is null
            ? events.Points.ToArray()
            : throw new InputException($"{file.Name}: it is a histogram, but an unbinned test needs events", Reasons.Binning);
    }

    /// <summary>The file's histogram, or its events binned.</summary>
    public static HistogramData ReadData(this DataFile file, Binning binning)
    {
        var (histogram, events) = FileSum.Of(file, binning);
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
}
