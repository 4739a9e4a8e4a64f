using GofStream.Monitor.Storage;
using GofStream.Monitor.Windows;
using GofStream.Stats;

namespace GofStream.Monitor.References;

/// <summary>A closed window that is kept to be learnt from, adopted or drawn.</summary>
internal sealed record KeptWindow
{
    public required string Result { get; init; }

    public required DateTimeOffset End { get; init; }

    /// <summary>Packed, since a thousand monitors keep twenty each.</summary>
    public required byte[] Counts { get; init; }

    public required long Entries { get; init; }

    public long? Outside { get; init; }

    public double[]? Points { get; init; }

    public double? Exposure { get; init; }

    /// <summary>The packed counts that <see cref="Exposure"/> covers, where those are not all.</summary>
    public byte[]? ExposedCounts { get; init; }

    internal long Bytes => Counts.Length + (sizeof(double) * (Points?.LongLength ?? 0));

    public static KeptWindow Of(string result, Window window, WindowData data, Exposed? exposed) => new()
    {
        Result = result,
        End = window.Span.End,
        Counts = PackedCounts.Pack(window.Counts),
        Entries = window.Entries,
        Outside = data.Histogram?.Outside,
        Points = data.Points,
        Exposure = exposed?.Exposure,
        ExposedCounts = exposed is null || exposed.Counts == window.Counts ? null : PackedCounts.Pack(exposed.Counts),
    };

    /// <summary>The latest of some windows that can be added up within the limit on entries.</summary>
    public static List<KeptWindow> Summable(IEnumerable<KeptWindow> windows)
    {
        var entries = 0L;
        return [.. windows.Reverse()
            .TakeWhile(window => (entries += window.Entries + (window.Outside ?? 0)) <= Histogram.MaxEntries).Reverse()];
    }

    public static Histogram Sum(IReadOnlyList<KeptWindow> windows, Grid grid) => new(
        grid,
        PackedCounts.Sum(windows.Select(window => window.Counts), grid.Cells),
        windows.All(window => window.Outside is not null) ? windows.Sum(window => window.Outside) : null);

    public Histogram ToHistogram(Grid grid) => new(grid, PackedCounts.Unpack(Counts), Outside);

    public WindowData ToData(MonitorContext monitor) =>
        monitor.Grid is { } grid ? new(ToHistogram(grid)) : new(null, Points, monitor.Settings.Dimensions);
}
