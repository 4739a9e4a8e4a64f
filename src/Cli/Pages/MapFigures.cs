using GofStream.Cli.Plots;
using GofStream.Stats;
using ScottPlot;
using SkiaSharp;

namespace GofStream.Cli.Pages;

/// <summary>Data, expectation and pulls as figures in a page: three heat maps, or two charts in one dimension.</summary>
internal sealed class MapFigures
{
    private const double Left = 46, Top = 8, Width = 270, Height = 190;

    private readonly Comparison comparison;
    private readonly Axis x;
    private readonly Axis? y;
    private readonly int[,] cells;

    private MapFigures(Comparison comparison)
    {
        this.comparison = comparison;
        x = comparison.Data.Grid.X.Bounded();
        y = comparison.Data.Grid.Y?.Bounded();
        cells = Raster.CellsOf(new Stats.Grid(x, y), comparison.Pulls.Span);
    }

    public static Html Of(Comparison comparison) => new MapFigures(comparison).Draw();

    private static Html Figure(string title, Html drawing) => Html.Of($"""
        <figure><figcaption>{title}</figcaption><svg viewBox="0 0 370 232" role="img" aria-label="{title}">{drawing}</svg></figure>
        """);

    private static Html Text(double left, double top, string anchor, string text) =>
        Html.Of($"""<text x="{left}" y="{top}" text-anchor="{anchor}">{text}</text>""");

    private static Html Image(int columns, int rows, Func<int, int, Color> colourAt, double left, double width)
    {
        using var bitmap = new SKBitmap(columns, rows);
        bitmap.Pixels = [.. Enumerable.Range(0, columns * rows).Select(pixel => colourAt(pixel / columns, pixel % columns).ToSKColor())];
        using var png = bitmap.Encode(SKEncodedImageFormat.Png, 100);
        return Html.Of($"""
            <image x="{left}" y="{Top}" width="{width}" height="{Height}" preserveAspectRatio="none"
             href="data:image/png;base64,{Convert.ToBase64String(png.AsSpan())}"/>
            """);
    }

    private static string EndOf(Axis axis, bool isUpper) =>
        axis.Labels?[isUpper ? ^1 : 0] is { Length: > 0 } label ? label : Figures.Number(isUpper ? axis.Max : axis.Min);

    private double Observed(int cell) => comparison.ObservedAt(cell);

    // In an efficiency or a profile, a cell that has no entries on either side has nothing to show.
    private double Expected(int cell) =>
        comparison.Expected.Span[cell] is var value && value == 0 && double.IsNaN(Observed(cell)) ? double.NaN : value;

    private double Pull(int cell) => Math.Clamp(comparison.Pulls.Span[cell], -MapColours.PullLimit, MapColours.PullLimit);

    private Html Draw()
    {
        // One hot cell must not turn the rest of the map black, so the scale follows the expectation.
        var largest = cells.Cast<int>().Max(Observed);
        var expected = cells.Cast<int>().Max(Expected);
        var most = Math.Max(y is null ? Math.Max(largest, expected) : Math.Clamp(largest, expected, 1.5 * expected), double.Epsilon);
        var least = 0.0;
        if (comparison.Values is not null)
        {
            (least, most) = comparison.Scale();
        }

        // Means and efficiencies have a scale that need not start at 0, so they are not filled down to its end.
        var isFilled = comparison.Values is null;
        const double Limit = MapColours.PullLimit;
        Html[] figures = y is null
            ?
            [
                Figure(
                    $"{comparison.DataTitle} (blue) and {comparison.ExpectedTitle.ToLowerInvariant()} (black)",
                    Chart(
                        least,
                        most,
                        comparison.Unit,
                        Steps(Observed, least, most, isFilled ? "#74add1" : "#2b7bd0", isFilled),
                        Steps(Expected, least, most, "#1b2028", isFilled: false))),
                Figure("Pulls", Chart(-Limit, Limit, "standard deviations", Steps(Pull, -Limit, Limit, "#8792a2", isFilled: true))),
            ]
            :
            [
                Figure(isFilled ? comparison.DataTitle : $"{comparison.DataTitle}: {comparison.Unit}", HeatMap(
                    Observed, least, most, MapColours.Counts)),
                Figure(comparison.ExpectedTitle, HeatMap(Expected, least, most, MapColours.Counts)),
                Figure("Pulls", HeatMap(Pull, -Limit, Limit, MapColours.Pulls)),
            ];
        return Html.Of($"""<div class="maps">{figures}</div>""");
    }

    private Html HeatMap(Func<int, double> valueOf, double min, double max, IColormap colours)
    {
        Color ColourAt(int row, int column) => valueOf(cells[row, column]) is var value && double.IsNaN(value)
            ? MapColours.LeftOut
            : colours.GetColor(Math.Clamp((value - min) / (max - min), 0, 1));
        const double Bar = Left + Width + 6;
        return Html.Join(
        [
            Image(cells.GetLength(1), cells.GetLength(0), ColourAt, Left, Width),
            Image(1, 64, (row, _) => colours.GetColor(1 - (row / 63.0)), Bar, 8),
            Text(Bar + 11, Top + 9, "start", ScaleEnd(max)),
            Text(Bar + 11, Top + Height, "start", ScaleEnd(min)),
            Frame(EndOf(y!, isUpper: false), EndOf(y!, isUpper: true), comparison.YLabel),
        ]);
    }

    private Html Chart(double min, double max, string unit, params Html[] lines) =>
        Html.Join([.. lines, Frame(ScaleEnd(min), ScaleEnd(max), unit)]);

    private string ScaleEnd(double value) => comparison.Values is null && value > 0 ? Figures.Amount(value) : $"{value:g6}";

    private Html Steps(Func<int, double> valueOf, double min, double max, string colour, bool isFilled)
    {
        double Level(double value) => Top + (Height * (max - Math.Clamp(double.IsNaN(value) ? 0 : value, min, max)) / (max - min));
        var columns = cells.GetLength(1);
        if (!isFilled && comparison.Values is not null)
        {
            var marks = Enumerable.Range(0, columns).Where(column => !double.IsNaN(valueOf(cells[0, column])))
                .Select(column => Html.Of($"M{Left + (Width * column / columns)} {Level(valueOf(cells[0, column]))}h{Width / columns}"));
            return Html.Of($"""<path d="{marks}" stroke="{colour}" stroke-width="1.5"/>""");
        }

        var steps = Enumerable.Range(0, columns)
            .Select(column => Html.Of($"V{Level(valueOf(cells[0, column]))}H{Left + (Width * (column + 1) / columns)}"));
        return Html.Of($"""<path d="M{Left} {Level(0)}{steps}V{Level(0)}" fill="{(isFilled ? colour : "none")}" stroke="{colour}"/>""");
    }

    private Html Frame(string low, string high, string title) => Html.Of($"""
        <rect x="{Left}" y="{Top}" width="{Width}" height="{Height}" fill="none" stroke="#b8c0cc"/>{comparison.Regions.Select(Outline)}
        {Text(Left, Top + Height + 14, "start", EndOf(x, isUpper: false))}{Text(
            Left + Width, Top + Height + 14, "end", EndOf(x, isUpper: true))}
        {Text(Left + (Width / 2), Top + Height + 26, "middle", comparison.XLabel)}
        {Text(Left - 4, Top + Height, "end", low)}{Text(Left - 4, Top + 9, "end", high)}
        <text transform="translate(14 {Top + (Height / 2)}) rotate(-90)" text-anchor="middle">{title}</text>
        """);

    // The outline stands off, or it would hide a single cell.
    private Html Outline(CellBlock block)
    {
        static double Along(Axis? axis, int edge) => axis is null ? edge : (axis.Edges[edge] - axis.Min) / (axis.Max - axis.Min);
        var left = Left + (Width * Along(x, block.X0)) - 2;
        var right = Left + (Width * Along(x, block.X1 + 1)) + 2;
        var top = Top + (Height * (1 - Along(y, block.Y1 + 1))) - 2;
        var bottom = Top + (Height * (1 - Along(y, block.Y0))) + 2;
        return Html.Of($"""
            <rect x="{left}" y="{top}" width="{right - left}" height="{bottom - top}" fill="none"
             stroke="{MapColours.Region.ToHex()}" stroke-width="2"/>
            """);
    }
}
