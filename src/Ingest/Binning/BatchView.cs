using GofStream.Contracts;

namespace GofStream.Ingest;

/// <summary>One batch on its way to one monitor.</summary>
internal sealed class BatchView(Listener listener, string source, DecodedBatch batch)
{
    // Beyond this the list of cells would be larger than the largest histogram.
    private const int MostOrdered = 1 << 23;

    /// <summary>Where the batch's events go; null for a histogram.</summary>
    public EventSink? Sink { get; } = batch.Events is not { Count: var events }
        ? null
        : new EventSink(listener.Binning, Limits.Coordinates, listener.Binning.KeepsOrder && events <= MostOrdered ? events : 0);

    public void Finish(DateTimeOffset timestamp, List<BinnedBatch> batches, List<Rejection> rejections)
    {
        var monitor = listener.Subscription.MonitorFor(source);
        var header = new BinnedBatch
        {
            Monitor = monitor,
            Definition = listener.Subscription.Name,
            Source = source,
            Time = batch.Time ?? timestamp,
            Run = batch.Run,
            Id = batch.Id,
            Exposure = batch.Exposure,
            Labels = batch.Labels,
            Warnings = batch.Warnings,
        };
        try
        {
            batches.Add(Sink is null ? WithHistogram(header) : WithEvents(header, Sink));
        }
        catch (InputException refusal)
        {
            rejections.Add(new Rejection(refusal.Reason, refusal.Message, monitor));
        }
    }

    private BinnedBatch WithEvents(BinnedBatch header, EventSink sink) =>
        sink.Refusal is { } refusal ? throw refusal : header with
        {
            X = listener.Axes?.X,
            Y = listener.Axes?.Y,
            Counts = sink.Counts,
            Cells = sink.Cells,
            Points = sink.Points,
            Outside = listener.Binning.Unbinned ? null : sink.Outside,
            Invalid = sink.Invalid,
        };

    private BinnedBatch WithHistogram(BinnedBatch header)
    {
        if (listener.Binning.Unbinned)
        {
            throw new InputException("it is a histogram, but an unbinned monitor needs events", Reasons.Binning);
        }

        var sent = batch.Histogram!.Value;
        var histogram = listener.Binning.Grid is { } grid ? Rebinning.To(sent, grid) : sent;
        var (x, y) = listener.Axes ?? Listener.SpecsOf(histogram.Grid);
        return header with
        {
            X = x,
            Y = y,
            Counts = histogram.ToCounts(),
            Outside = (long?)histogram.Outside,
            Warnings = [.. header.Warnings, .. histogram.Warnings],
        };
    }
}
