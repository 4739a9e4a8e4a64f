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

        // Where the events without a number were among the others is not known.
        var invalid = (long)Math.Round(Invalid * share);
        var part = this with { Coordinates = Coordinates[..end], Entries = room, Exposure = Exposure * share, Invalid = invalid };
        var remainder = this with
        {
            Coordinates = Coordinates[end..],
            Entries = Entries - room,
            Exposure = Exposure * (1 - share),
            Invalid = Invalid - invalid,
        };
        return (part, remainder);
    }
}
