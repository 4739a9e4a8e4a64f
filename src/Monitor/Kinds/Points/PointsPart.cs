using GofStream.Contracts;
using GofStream.Monitor.Windows;

namespace GofStream.Monitor.Kinds;

/// <summary>Points in their order. A window counts them in its one cell.</summary>
internal sealed record PointsPart : BatchPart
{
    private readonly int dimensions;

    public PointsPart(BinnedBatch batch, int dimensions)
        : base(batch)
    {
        this.dimensions = dimensions;
        Coordinates = batch.Points;
        Entries = Coordinates.Length / dimensions;
    }

    /// <summary>Those of one point after another.</summary>
    public ReadOnlyMemory<double> Coordinates { get; private init; }

    public override void AddTo(Span<long> counts) => counts[0] += Entries;

    public override (BatchPart Part, BatchPart? Remainder) Cut(long size, Window window)
    {
        var room = size - window.Entries;
        if (Entries <= room)
        {
            return (this, null);
        }

        var end = (int)room * dimensions;
        var share = (double)room / Entries;
        return (
            this with { Coordinates = Coordinates[..end], Entries = room, Exposure = Exposure * share },
            this with { Coordinates = Coordinates[end..], Entries = Entries - room, Exposure = Exposure * (1 - share), Invalid = 0 });
    }
}
