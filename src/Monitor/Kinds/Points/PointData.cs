using GofStream.Monitor.Kinds;
using GofStream.Stats;

namespace GofStream.Monitor;

/// <summary>Events as points.</summary>
public sealed record PointData(Points Points) : WindowData
{
    public override long Entries => Points.Count;

    internal static Points Of(WindowData data) => ((PointData)data).Points;

    internal override Histogram Draw() => PointMaps.Bin(Points, PointMaps.GridFor(Points));
}
