using System.Numerics.Tensors;
using GofStream.Contracts;
using GofStream.Monitor.Windows;

namespace GofStream.Monitor.Kinds;

/// <summary>A histogram, which is never split.</summary>
internal record HistogramPart : BatchPart
{
    private readonly ReadOnlyMemory<long> cells;

    public HistogramPart(BinnedBatch batch)
        : base(batch)
    {
        cells = batch.Counts;
        Entries = CellSums.Total(cells.Span);
    }

    public override void AddTo(Span<long> counts)
    {
        if (!cells.IsEmpty)
        {
            TensorPrimitives.Add(counts, cells.Span, counts);
        }
    }
}

/// <summary>The cell of each event in order, so that a window can end among them.</summary>
internal sealed record OrderedEventsPart : BatchPart
{
    private const int OffAxes = -1;
    private const int NoNumber = -2;

    public OrderedEventsPart(BinnedBatch batch)
        : base(batch)
    {
        Cells = batch.Cells;
        Outside = Cells.Span.Count(OffAxes);
        Invalid = Cells.Span.Count(NoNumber);
        Entries = Cells.Length - Outside.Value - Invalid;
        SidesInOrder = batch.Sides;
        Flow = batch.Sides.Length == Outside ? Sides.Count(batch.Sides.Span) : null;
    }

    public override int TrailingMisses => Cells.Length - 1 - Cells.Span.LastIndexOfAnyExcept(OffAxes, NoNumber);

    private ReadOnlyMemory<int> Cells { get; init; }

    private ReadOnlyMemory<byte> SidesInOrder { get; init; }

    public override void AddTo(Span<long> counts)
    {
        foreach (var cell in Cells.Span)
        {
            if (cell >= 0)
            {
                counts[cell]++;
            }
        }
    }

    public override (BatchPart Part, BatchPart? Remainder) Cut(long size, Window window)
    {
        var room = size - window.Entries;
        var cells = Cells.Span;
        var taken = 0;
        var hits = 0L;
        var missesInARow = window.Misses;
        while (taken < cells.Length && hits < room && missesInARow < size)
        {
            var isHit = cells[taken++] >= 0;
            hits += isHit ? 1 : 0;
            missesInARow = isHit ? 0 : missesInARow + 1;
        }

        if (taken == cells.Length)
        {
            return (this, null);
        }

        var sides = Flow is null ? 0 : cells[..taken].Count(OffAxes);
        var part = this with
        {
            Cells = Cells[..taken],
            Entries = hits,
            Outside = cells[..taken].Count(OffAxes),
            Flow = Flow is null ? null : Sides.Count(SidesInOrder.Span[..sides]),
            Invalid = cells[..taken].Count(NoNumber),
            Exposure = Exposure * taken / cells.Length,
        };
        var remainder = this with
        {
            Cells = Cells[taken..],
            Entries = Entries - part.Entries,
            Outside = Outside - part.Outside,
            SidesInOrder = SidesInOrder[sides..],
            Flow = Flow is null ? null : Sides.Count(SidesInOrder.Span[sides..]),
            Invalid = Invalid - part.Invalid,
            Exposure = Exposure - part.Exposure,
        };
        return (part, remainder);
    }
}
