using GofStream.Contracts;

namespace GofStream.Ingest;

/// <summary>One batch on its way to one monitor.</summary>
internal sealed class BatchView(Listener listener, string source, DecodedBatch batch)
{
    /// <summary>Where the batch's events go; null for a histogram.</summary>
    public EventSink? Sink { get; } = batch.Events is { } events ? listener.Binning.Builder.SinkFor(listener.Binning, events.Count) : null;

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
            X = listener.X,
            Y = listener.Y,
            XIsGiven = true,
            YIsGiven = true,
            Warnings = batch.Warnings,
        };
        try
        {
            batches.Add(Fill(header));
        }
        catch (InputException refusal)
        {
            rejections.Add(new Rejection(refusal.Reason, refusal.Message, monitor));
        }
    }

    private BinnedBatch Fill(BinnedBatch header) => Sink switch
    {
        null => listener.Binning.Builder.Fill(header, batch.Histogram!.Value, listener.Binning),
        { Refusal: { } refusal } => throw refusal,
        _ => Sink.Fill(header),
    };
}
