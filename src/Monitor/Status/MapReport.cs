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
        var grid = observed.Grid.Bounded();
        var (stepX, stepY) = CellSums.StepsFor(grid, MostCells);
        float[] Shrink(ReadOnlySpan<double> values, Func<double, double, double> join) =>
            Array.ConvertAll(CellSums.Coarsen(values, grid.Nx, grid.Ny, stepX, stepY, join), ForDrawing);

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
            Expected = compared is null ? null : Shrink(compared.Expected.Span, (a, b) => a + b),
            Pulls = compared is null ? null : Shrink(compared.Pulls.Span, double.MaxMagnitudeNumber),
        };
    }

    // Two decimals halve the JSON; small expectations keep their digits.
    private static float ForDrawing(double value) =>
        double.IsNaN(value)
            ? 0
            : (float)Math.Clamp(Math.Round(value, Math.Abs(value) < 0.01 ? 5 : 2), float.MinValue, float.MaxValue);

    private static AxisSpec? Coarsen(Axis? axis, int step) => axis is null || step == 1
        ? AxisSpecs.Of(axis)
        : new() { Edges = [.. axis.Edges.ToArray().Where((_, edge) => edge % step == 0 || edge == axis.Bins)] };
}
