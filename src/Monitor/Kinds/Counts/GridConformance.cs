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
        return batch.Cells.IsEmpty
            ? batch with { Counts = batch.Counts.IsEmpty ? default : map.Sum(batch.Counts.Span) }
            : batch with { Cells = Array.ConvertAll(batch.Cells.ToArray(), cell => cell < 0 ? cell : map.CellOf(cell)) };
    }

    public static RefusalException Mismatch(Grid own, Grid monitors) =>
        new($"the bins ({own}) neither equal the monitor's ({monitors}) nor nest in them");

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
