using GofStream.Contracts;

namespace GofStream.Ingest;

/// <summary>A subscription, with what is the same for all its batches worked out once.</summary>
internal sealed class Listener
{
    public Listener(Subscription subscription, int order)
    {
        Subscription = subscription;
        Order = order;
        Binning = subscription.Binning.Completed();
        X = AxisSpecs.Of(Binning.Grid?.X);
        Y = AxisSpecs.Of(Binning.Grid?.Y);
    }

    public Subscription Subscription { get; }

    /// <summary>The place in the configuration, which is the order of the batches.</summary>
    public int Order { get; }

    public Binning Binning { get; }

    public AxisSpec? X { get; }

    public AxisSpec? Y { get; }
}
