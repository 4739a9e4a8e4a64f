using GofStream.Contracts;
using GofStream.Stats;

namespace GofStream.Ingest;

/// <summary>A subscription, with what is the same for all its batches worked out once.</summary>
internal sealed class Listener
{
    public Listener(Subscription subscription, int order)
    {
        (Subscription, Order) = (subscription, order);
        Binning = subscription.Binning.Completed();
        Axes = Binning.Grid is { } grid ? SpecsOf(grid) : null;
    }

    public Subscription Subscription { get; }

    /// <summary>The place in the configuration, which is the order of the batches.</summary>
    public int Order { get; }

    public Binning Binning { get; }

    public (AxisSpec X, AxisSpec? Y)? Axes { get; }

    public static (AxisSpec X, AxisSpec? Y) SpecsOf(Grid grid) =>
        (Ingest.Axes.ToSpec(grid.X), grid.Y is null ? null : Ingest.Axes.ToSpec(grid.Y));
}
