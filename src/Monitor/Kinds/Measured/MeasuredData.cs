using GofStream.Stats;
using GofStream.Stats.Measured;

namespace GofStream.Monitor;

/// <summary>An efficiency, a profile or a weighted histogram.</summary>
public sealed record MeasuredData(MeasuredHistogram Histogram) : WindowData
{
    public override long Entries => Histogram.Entries.Total;

    internal static MeasuredHistogram Of(WindowData data) => ((MeasuredData)data).Histogram;

    public override Histogram Draw() => Histogram.Entries;

    internal override CellValues DrawValues() =>
        new(Histogram.Quantity, Enumerable.Range(0, Histogram.Grid.Cells).Select(cell => Histogram.ValueOf([cell])).ToArray());
}
