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
        // A monitor whose bins have no names in the configuration has taken them from a batch, so only it can place other categories.
        var isLeftToMonitor = binning.Grid is { } given && BinLabels.Identify(histogram.Grid) && !BinLabels.Identify(given)
            && CellMap.Between(histogram.Grid, given) is null;
        var placed = binning.Grid is { } grid && !isLeftToMonitor ? Rebinning.To(histogram, grid) : histogram;
        var hasOwnAxes = binning.Grid is null || placed.Grid.X.Labels is not null || placed.Grid.Y?.Labels is not null;
        return header with
        {
            X = hasOwnAxes ? AxisSpecs.Of(placed.Grid.X) : header.X,
            Y = hasOwnAxes ? AxisSpecs.Of(placed.Grid.Y) : header.Y,
            XIsGiven = placed.HasX,
            YIsGiven = placed.HasY,
            Counts = placed.ToCounts(),
            Outside = (long?)placed.Outside,
            Flow = placed.Flow?.ToArray().Select(count => (long)count).ToArray(),
            Invalid = (long)(placed.Missing ?? 0),
            KnowsInvalid = placed.Missing is not null,
            Warnings = [.. header.Warnings, .. placed.Warnings],
        };
    }
}
