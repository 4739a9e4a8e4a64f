using GofStream.Contracts;
using GofStream.Stats;

namespace GofStream.Ingest;

/// <summary>Batches of counts on a grid, from histograms or from events.</summary>
public sealed class CountBatches : IBatchBuilder
{
    // Beyond this the list of cells would be larger than the largest histogram.
    private const int MostOrdered = 1 << 23;

    private CountBatches()
    {
    }

    public static CountBatches Builder { get; } = new();

    public bool NeedsEvents => false;

    public Grid? GridFor(Binning binning) => binning.Grid ?? binning.Pixels?.ToGrid();

    public EventSink SinkFor(Binning binning, int events) =>
        new CountSink(binning, ordered: binning.KeepsOrder && events <= MostOrdered ? events : 0);

    public BinnedBatch Fill(BinnedBatch header, HistogramData histogram, Binning binning)
    {
        var placed = binning.Grid is { } grid ? Rebinning.To(histogram, grid) : histogram;
        return header with
        {
            X = header.X ?? AxisSpecs.Of(placed.Grid.X),
            Y = header.Y ?? AxisSpecs.Of(placed.Grid.Y),
            XIsGiven = placed.HasX,
            YIsGiven = placed.HasY,
            Counts = placed.ToCounts(),
            Outside = (long?)placed.Outside,
            Warnings = [.. header.Warnings, .. placed.Warnings],
        };
    }
}
