using GofStream.Contracts;
using GofStream.Monitor.Windows;
using GofStream.Stats;

namespace GofStream.Monitor.Intake;

/// <summary>
/// Brings a batch onto the monitor's grid. Ingest cannot always do it: a monitor may have taken its grid from its first batch,
/// and the log may hold batches that were binned under an earlier configuration.
/// </summary>
internal static class Conformance
{
    /// <exception cref="RefusalException">The batch does not fit.</exception>
    public static BinnedBatch Fit(BinnedBatch batch, MonitorContext monitor)
    {
        if (monitor.Settings.Unbinned)
        {
            return batch.X is null && batch.Counts.IsEmpty && batch.Points.Length % monitor.Settings.Dimensions == 0
                ? batch
                : throw new RefusalException(
                    $"the monitor is unbinned, and needs events with {string.Join(", ", monitor.Settings.Columns)}");
        }

        var grid = monitor.Grid;
        var isSame = grid is not null && Axes.Same(batch.X, grid.X) && Axes.Same(batch.Y, grid.Y);
        var own = isSame
            ? grid!
            : Axes.ToGrid(batch.X, batch.Y) ?? throw new RefusalException("the monitor needs a histogram, not points");
        CheckLength(batch, own);
        if (isSame || grid is null)
        {
            monitor.Grid ??= own;
            return batch;
        }

        var map = Rebinning.Between(own, grid);
        return batch.Cells.IsEmpty
            ? batch with { Counts = batch.Counts.IsEmpty ? default : map.Sum(batch.Counts.Span) }
            : batch with { Cells = Array.ConvertAll(batch.Cells.ToArray(), cell => cell < 0 ? cell : map.CellOf(cell)) };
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
