using GofStream.Monitor.Kinds;
using GofStream.Stats;

namespace GofStream.Monitor;

/// <summary>Events as points.</summary>
public sealed record PointData(Points Points) : WindowData
{
    public override long Entries => Points.Count;

    /// <summary>The events that were left out for having no number, where that is known.</summary>
    public MissingShare? Missing { get; init; }

    internal static Points Of(WindowData data) => ((PointData)data).Points;

    public override Histogram Draw() => PointMaps.Bin(Points, PointMaps.GridFor(Points));
}
