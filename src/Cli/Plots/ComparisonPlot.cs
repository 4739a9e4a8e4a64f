using GofStream.Stats;
using ScottPlot;
using SkiaSharp;
using Range = ScottPlot.Range;

namespace GofStream.Cli.Plots;

/// <summary>Draws the three maps of the shift page into a PNG: the data, what was expected, and the pulls.</summary>
internal static class ComparisonPlot
{
    private const int PanelWidth = 600;
    private const int PanelHeight = 520;
    private const int HeadingHeight = 48;

    public static byte[] ToPng(Comparison comparison)
    {
        using var font = new SKFont(EmbeddedFont.Use(), 20);
        using var ink = new SKPaint { Color = SKColors.Black, IsAntialias = true };
        using var surface = SKSurface.Create(new SKImageInfo(3 * PanelWidth, HeadingHeight + PanelHeight));
        surface.Canvas.Clear(SKColors.White);

        var cells = Raster.CellsOf(comparison.Data.Grid.Bounded(), comparison.Pulls.Span);

        // Cells that are rightly empty, as outside a Dalitz plot, must not look like dead ones.
        double OrBlank(int cell, double value) =>
            comparison.Data.Counts[cell] == 0 && comparison.Expected.Span[cell] == 0 ? double.NaN : value;

        Panel[] panels =
        [
            new(comparison.DataTitle, comparison.Unit, cell => OrBlank(cell, comparison.ObservedAt(cell))),
            new(comparison.ExpectedTitle, $"expected {comparison.Unit}", cell => OrBlank(cell, comparison.Expected.Span[cell])),
            new("Pulls", "standard deviations", cell => OrBlank(cell, comparison.Pulls.Span[cell]), IsPulls: true),
        ];
        foreach (var (index, panel) in panels.Index())
        {
            using var plot = Draw(comparison, panel, cells);
            using var picture = SKImage.FromEncodedData(plot.GetImageBytes(PanelWidth, PanelHeight, ImageFormat.Png));
            surface.Canvas.DrawImage(picture, index * PanelWidth, HeadingHeight);
        }

        surface.Canvas.DrawText(comparison.Heading, 20, 32, font, ink);
        using var image = surface.Snapshot();
        using var png = image.Encode(SKEncodedImageFormat.Png, 100);
        return png.ToArray();
    }

    private static Plot Draw(Comparison comparison, Panel panel, int[,] cells)
    {
        var grid = comparison.Data.Grid.Bounded();
        var range = panel.IsPulls ? new Range(-MapColours.PullLimit, MapColours.PullLimit) : CountRange(comparison);
        var plot = new Plot();
        plot.HideGrid();
        plot.Title(panel.Title);
        plot.XLabel(comparison.XLabel);
        plot.YLabel(grid.Y is null ? panel.Unit : comparison.YLabel);
        plot.Layout.Fixed(new PixelPadding(80, grid.Y is null ? 24 : 110, 60, 40));
        if (grid.Y is null)
        {
            AddBars(plot, grid.X, panel, cells, range);
        }
        else
        {
            AddMap(plot, new CoordinateRect(grid.X.Min, grid.X.Max, grid.Y.Min, grid.Y.Max), panel, cells, range);
        }

        foreach (var block in comparison.Regions)
        {
            var (bottom, top) = grid.Y is { } y ? (y.Edges[block.Y0], y.Edges[block.Y1 + 1]) : (range.Min, range.Max);
            AddOutline(plot, new CoordinateRect(grid.X.Edges[block.X0], grid.X.Edges[block.X1 + 1], bottom, top));
        }

        return plot;
    }

    // Bars start at 0.
    private static Range CountRange(Comparison comparison)
    {
        var (min, max) = comparison.Scale();
        return comparison.Data.Grid.Y is null ? new Range(Math.Min(min, 0), Math.Max(max, 0)) : new Range(min, max);
    }

    private static void AddMap(Plot plot, CoordinateRect extent, Panel panel, int[,] cells, Range range)
    {
        var values = new double[cells.GetLength(0), cells.GetLength(1)];
        for (var row = 0; row < cells.GetLength(0); row++)
        {
            for (var column = 0; column < cells.GetLength(1); column++)
            {
                values[row, column] = Math.Clamp(panel.ValueOf(cells[row, column]), range.Min, range.Max);
            }
        }

        var map = plot.Add.Heatmap(values);
        map.Colormap = panel.IsPulls ? MapColours.Pulls : MapColours.Counts;
        map.NaNCellColor = MapColours.LeftOut;
        map.ManualRange = range;
        map.Rectangle = extent;
        plot.Add.ColorBar(map).Label = panel.Unit;
        plot.Axes.SetLimits(extent);
    }

    private static void AddBars(Plot plot, Axis axis, Panel panel, int[,] cells, Range range)
    {
        // Many bins are drawn as one bar for each pixel; a few keep their true edges.
        var isDense = axis.Bins > cells.Length;
        var slots = isDense ? Axis.Regular(cells.Length, axis.Min, axis.Max) : axis;
        var bars = Enumerable.Range(0, slots.Bins).Select(slot =>
        {
            var value = Math.Clamp(panel.ValueOf(isDense ? cells[0, slot] : slot), range.Min, range.Max);
            return new Bar
            {
                Position = slots.Centre(slot),
                Size = slots.Edges[slot + 1] - slots.Edges[slot],
                Value = double.IsNaN(value) ? 0 : value,
                FillColor = !panel.IsPulls ? MapColours.Counts.GetColor(0.4) : value > 0 ? MapColours.Excess : MapColours.Deficit,
                FillStyle = { AntiAlias = false },
                LineWidth = 0,
            };
        });
        plot.Add.Bars(bars.ToList());
        plot.Axes.SetLimits(axis.Min, axis.Max, range.Min, range.Max);
    }

    private static void AddOutline(Plot plot, CoordinateRect block)
    {
        // The outline stands off by a few pixels, or it would hide a small region.
        var limits = plot.Axes.GetLimits();
        var dx = limits.HorizontalSpan / 120;
        var dy = limits.VerticalSpan / 120;
        foreach (var (colour, width) in new[] { (Colors.White, 4f), (MapColours.Region, 2f) })
        {
            var outline = plot.Add.Rectangle(block.Left - dx, block.Right + dx, block.Bottom - dy, block.Top + dy);
            outline.FillColor = Colors.Transparent;
            outline.LineColor = colour;
            outline.LineWidth = width;
        }
    }

    private sealed record Panel(string Title, string Unit, Func<int, double> ValueOf, bool IsPulls = false);
}
