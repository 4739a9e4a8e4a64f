using GofStream.Contracts;
using GofStream.Ingest;
using GofStream.Stats;

namespace GofStream.Monitor.Kinds;

/// <summary>
/// Brings a batch onto the monitor's grid. Ingest cannot always do it: a monitor may have taken its grid from its first batch,
/// and the log may hold batches that were binned under an earlier configuration.
/// </summary>
internal static class GridConformance
{
    /// <exception cref="RefusalException">The batch does not fit.</exception>
    public static BinnedBatch Fit(BinnedBatch batch, MonitorContext monitor)
    {
        var placed = Place(batch, monitor);

        // A list of categories that says nothing of others has had none.
        return placed.Outside is null && BinLabels.Identify(monitor.Grid!) ? placed with { Outside = 0 } : placed;
    }

    public static RefusalException Mismatch(Grid own, Grid monitors) =>
        new($"the bins ({own}) neither equal the monitor's ({monitors}) nor nest in them");

    private static BinnedBatch Place(BinnedBatch batch, MonitorContext monitor)
    {
        if (monitor.Grid is { } same && AxisSpecs.Same(batch.X, same.X) && AxisSpecs.Same(batch.Y, same.Y))
        {
            CheckLength(batch, same);
            return batch;
        }

        var own = AxisSpecs.ToGrid(batch.X, batch.Y) ?? throw new RefusalException("the monitor needs a histogram, not points");
        CheckLength(batch, own);
        if (monitor.Grid is not { } grid)
        {
            monitor.Grid = own;
            return batch;
        }

        var map = CellMap.Between(own, grid, batch.XIsGiven, batch.YIsGiven) ?? throw Mismatch(own, grid);

        // A monitor whose bins have no names yet takes those of the first batch that has any.
        monitor.Grid = BinLabels.Adopt(grid, own);
        if (!batch.Cells.IsEmpty)
        {
            return batch with { Cells = Array.ConvertAll(batch.Cells.ToArray(), cell => cell < 0 ? cell : map.CellOf(cell)) };
        }

        var placed = batch with { Counts = batch.Counts.IsEmpty ? default : map.Sum(batch.Counts.Span) };
        if (!map.HasFlow)
        {
            return placed;
        }

        var moved = map.FlowOf(batch.Counts.Span);
        var flow = (batch.Outside is null ? default(FlowCounts) : Sides.Of(batch.Flow)) + moved;
        return placed with
        {
            Outside = (batch.Outside ?? 0) + (long)Math.Min(moved.Total, Histogram.MaxEntries),
            Flow = flow?.ToArray().Select(long.CreateSaturating).ToArray(),
            Warnings = [.. batch.Warnings, .. map.WarnOfNewLabels(batch.Counts.Span)],
        };
    }

    private static void CheckLength(BinnedBatch batch, Grid grid)
    {
        var fits = (batch.Counts.IsEmpty || batch.Counts.Length == grid.Cells)
            && !batch.Cells.Span.ContainsAnyExceptInRange(-2, grid.Cells - 1)
            && !batch.Counts.Span.ContainsAnyExceptInRange(0, Histogram.MaxEntries)
            && batch is { Points.IsEmpty: true, Outside: not < 0, Invalid: >= 0 };
        if (!fits)
        {
            throw new RefusalException($"the batch's counts do not fit its own axes ({grid})");
        }
    }
}
