using GofStream.Monitor.Kinds;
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

    public FlowCounts? Flow { get; init; }

    public MissingShare? Missing { get; init; }

    /// <summary>See <see cref="DataArrays.Values"/>.</summary>
    public IReadOnlyDictionary<string, double[]> Values { get; init; } = DataArrays.NoValues;

    public double? Exposure { get; init; }

    /// <summary>The packed counts that <see cref="Exposure"/> covers, where those are not all.</summary>
    public byte[]? ExposedCounts { get; init; }

    public long Bytes => Counts.Length + (sizeof(double) * Values.Values.Sum(values => values.LongLength));

    public static KeptWindow Of(string result, Window window, DataArrays arrays, ExposedCounts? exposed) => new()
    {
        Result = result,
        End = window.Span.End,
        Counts = PackedCounts.Pack(window.Counts),
        Entries = window.Entries,
        Outside = (long?)arrays.Outside,
        Flow = arrays.Flow,
        Missing = arrays.Missing,
        Values = arrays.Values,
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

    /// <summary>The missing share of some windows together, where each of them knows its own.</summary>
    public static MissingShare? PoolMissing(IReadOnlyList<KeptWindow> windows) => windows.All(window => window.Missing is not null)
        ? new(windows.Sum(window => window.Missing!.Value.Missing), windows.Sum(window => window.Missing!.Value.Events))
        : null;

    public WindowData ToData(MonitorContext monitor) => monitor.Kind.DataOf(
        new() { Counts = PackedCounts.Unpack(Counts), Outside = Outside, Flow = Flow, Missing = Missing, Values = Values }, monitor);
}
