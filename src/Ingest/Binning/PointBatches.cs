using GofStream.Contracts;
using GofStream.Stats;

namespace GofStream.Ingest;

/// <summary>Batches of events that are kept as points.</summary>
public sealed class PointBatches : IBatchBuilder
{
    private PointBatches()
    {
    }

    public static PointBatches Builder { get; } = new();

    public bool NeedsEvents => true;

    public Grid? GridFor(Binning binning) => null;

    public EventSink SinkFor(Binning binning, int events) => new PointSink(binning, Limits.Coordinates);

    public BinnedBatch Fill(BinnedBatch header, HistogramData histogram, Binning binning) =>
        throw new InputException("it is a histogram, but an unbinned monitor needs events", Reasons.Binning);
}
