using GofStream.Contracts;
using GofStream.Ingest;
using GofStream.Monitor.Windows;
using GofStream.Stats;

namespace GofStream.Monitor.Status;

/// <summary>The maps of a monitor's latest window, small enough to send and to draw.</summary>
internal static class MapReport
{
    private const int MostCells = 65_536;

    public static WindowMaps? Of(MonitorContext monitor)
    {
        if (monitor.State.Labels.Latest is not { Recent: [.., var window] } label)
        {
            return null;
        }

        var data = window.ToData(monitor);
        ComparedMaps? compared = null;
        try
        {
            compared = label.Shape.Compare(data, label, monitor);
        }
        catch (RefusalException)
        {
            // The window's result says why it cannot be compared; it can still be shown.
        }

        var observed = compared?.Observed ?? data.Draw();
        var values = data.DrawValues();
        var grid = observed.Grid.Bounded();
        var (stepX, stepY) = CellSums.StepsFor(grid, MostCells);
        float[] Shrink(ReadOnlySpan<double> values, Func<double, double, double> join) =>
            ForDrawing(stepX * stepY == 1 ? values : CellSums.Coarsen(values, grid.Nx, grid.Ny, stepX, stepY, join));

        // Where a cell of the picture has several bins, it shows the value of those that have one.
        float[] Averaged(ReadOnlyMemory<double> cells)
        {
            var known = Array.ConvertAll(cells.ToArray(), value => double.IsNaN(value) ? 0 : value);
            var bins = Array.ConvertAll(cells.ToArray(), value => double.IsNaN(value) ? 0 : 1.0);
            double[] Summed(double[] each) => CellSums.Coarsen<double>(each, grid.Nx, grid.Ny, stepX, stepY, (a, b) => a + b);
            return [.. Summed(
                known).Zip(Summed(bins), (sum, count) => (float)Math.Clamp(sum / Math.Max(count, 1), float.MinValue, float.MaxValue))];
        }

        float[] Expected(ReadOnlyMemory<double> cells) => values is null ? Shrink(cells.Span, (a, b) => a + b) : Averaged(cells);
        return new()
        {
            Result = window.Result,
            X = Coarsen(grid.X, stepX)!,
            Y = Coarsen(grid.Y, stepY),
            Nx = CellSums.Blocks(grid.Nx, stepX),
            Ny = CellSums.Blocks(grid.Ny, stepY),
            StepX = stepX,
            StepY = stepY,
            Observed = CellSums.Coarsen(observed.Counts, grid.Nx, grid.Ny, stepX, stepY, (a, b) => a + b),
            Quantity = values?.Quantity,
            Values = values is null ? null : Averaged(values.Values),
            Expected = compared is null ? null : Expected(compared.Expected),
            Pulls = compared is null ? null : Shrink(compared.Pulls.Span, double.MaxMagnitudeNumber),
        };
    }

    // Two decimals halve the JSON; small expectations keep their digits.
    private static float[] ForDrawing(ReadOnlySpan<double> values)
    {
        var drawn = new float[values.Length];
        for (var cell = 0; cell < drawn.Length; cell++)
        {
            var scale = Math.Abs(values[cell]) < 0.01 ? 1e5 : 1e2;
            var rounded = Math.Round(values[cell] * scale) / scale;
            drawn[cell] = double.IsNaN(rounded) ? 0 : (float)Math.Clamp(rounded, float.MinValue, float.MaxValue);
        }

        return drawn;
    }

    private static AxisSpec? Coarsen(Axis? axis, int step) => axis is null || step == 1
        ? AxisSpecs.Of(axis)
        : new() { Edges = [.. axis.Edges.ToArray().Where((_, edge) => edge % step == 0 || edge == axis.Bins)] };
}
