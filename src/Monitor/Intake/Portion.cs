using System.Numerics.Tensors;
using GofStream.Contracts;
using GofStream.Monitor.Windows;

namespace GofStream.Monitor.Intake;

/// <summary>A batch on the monitor's own grid, or the part of one that goes into one window.</summary>
internal sealed record Portion
{
    private const int OffAxes = -1;
    private const int NoNumber = -2;

    public DateTimeOffset Time { get; private init; }

    public string? Run { get; private init; }

    public string? Label { get; private init; }

    public double? Exposure { get; private init; }

    public ReadOnlyMemory<long> Counts { get; private init; }

    public ReadOnlyMemory<int> Cells { get; private init; }

    public ReadOnlyMemory<double> Points { get; private init; }

    /// <summary>The entries on the axes.</summary>
    public long Entries { get; private init; }

    public long? Outside { get; private init; }

    public long Invalid { get; private init; }

    public IReadOnlyList<string> Warnings { get; private init; } = [];

    /// <summary>Whether a running total was reset since the batch before.</summary>
    public bool Interrupted { get; init; }

    public long AllEntries => Entries + (Outside ?? 0) + Invalid;

    public static Portion Of(BinnedBatch batch, int dimensions, string? label = null)
    {
        var portion = new Portion
        {
            Time = batch.Time.ToUniversalTime(),
            Run = batch.Run,
            Label = label,
            Exposure = batch.Exposure,
            Counts = batch.Counts,
            Points = batch.Points,
            Entries = CellSums.Total(batch.Counts.Span) + (batch.Points.Length / dimensions),
            Outside = batch.Outside,
            Invalid = batch.Invalid,
            Warnings = batch.Warnings,
        };
        return batch.Cells.IsEmpty ? portion : portion.WithCells(batch.Cells);
    }

    public void AddTo(Span<long> counts)
    {
        if (!Counts.IsEmpty)
        {
            TensorPrimitives.Add(counts, Counts.Span, counts);
        }

        foreach (var cell in Cells.Span)
        {
            if (cell >= 0)
            {
                counts[cell]++;
            }
        }

        counts[0] += Points.IsEmpty ? 0 : Entries;
    }

    /// <summary>The events after the last one on the axes, where their order is known.</summary>
    public int TrailingMisses() => Cells.Length - 1 - Cells.Span.LastIndexOfAnyExcept(OffAxes, NoNumber);

    /// <summary>
    /// The events that fill a window to a size, and the rest, if any. A histogram has no order, and stays whole.
    /// </summary>
    public (Portion Part, Portion? Remainder) Cut(long size, Window window)
    {
        var room = size - window.Entries;
        if (!Points.IsEmpty && Entries > room)
        {
            var end = (int)(room * (Points.Length / Entries));
            var share = (double)room / Entries;
            return (
                this with { Points = Points[..end], Entries = room, Exposure = Exposure * share },
                this with { Points = Points[end..], Entries = Entries - room, Exposure = Exposure * (1 - share), Invalid = 0 });
        }

        var cells = Cells.Span;
        var taken = 0;
        var hits = 0L;
        var missed = 0L;
        var invalid = 0L;
        var misses = window.Misses;
        while (taken < cells.Length && hits < room && misses < size)
        {
            var cell = cells[taken++];
            (hits, misses) = cell >= 0 ? (hits + 1, 0) : (hits, misses + 1);
            missed += cell == OffAxes ? 1 : 0;
            invalid += cell == NoNumber ? 1 : 0;
        }

        if (taken == cells.Length)
        {
            return (this, null);
        }

        var exposure = Exposure * taken / cells.Length;
        return (
            this with { Cells = Cells[..taken], Entries = hits, Outside = missed, Invalid = invalid, Exposure = exposure },
            this with
            {
                Cells = Cells[taken..],
                Entries = Entries - hits,
                Outside = Outside - missed,
                Invalid = Invalid - invalid,
                Exposure = Exposure - exposure,
            });
    }

    private Portion WithCells(ReadOnlyMemory<int> cells)
    {
        var outside = cells.Span.Count(OffAxes);
        var invalid = cells.Span.Count(NoNumber);
        var entries = cells.Length - outside - invalid;
        return this with { Cells = cells, Counts = default, Entries = entries, Outside = outside, Invalid = invalid };
    }
}
