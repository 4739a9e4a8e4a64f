using GofStream.Cli.Plots;
using GofStream.Stats;
using SkiaSharp;

namespace GofStream.Cli.Tests.Plots;

public sealed class ComparisonPlotTests
{
    // The ends of the pull scale.
    private static readonly SKColor Deficit = SKColor.Parse("#08306b"), Excess = SKColor.Parse("#7f2704");

    // The inside of the third panel, without its colour bar.
    private static readonly SKRectI PullMap = new(1282, 90, 1688, 506);

    [Fact]
    public void A_cell_is_drawn_with_x_to_the_right_and_y_upwards()
    {
        using var image = Draw(OneBadCell(Grid.Unit(3, 7), ix: 2, iy: 1, pull: 9));

        var (x, y) = CentreOf(image, Excess);
        Assert.Equal(2.5 / 3, x, 0.02);
        Assert.Equal(1.5 / 7, y, 0.02);
    }

    [Fact]
    public void Uneven_bins_keep_their_widths()
    {
        var grid = new Grid(Axis.FromEdges([0, 8, 9, 10]), Axis.FromEdges([0, 1, 4]));
        using var image = Draw(OneBadCell(grid, ix: 0, iy: 1, pull: -9));

        var (x, y) = CentreOf(image, Deficit);
        Assert.Equal(4.0 / 10, x, 0.02);
        Assert.Equal(2.5 / 4, y, 0.02);
    }

    [Fact]
    public void One_bad_cell_in_a_million_stays_visible()
    {
        using var image = Draw(OneBadCell(Grid.Unit(1000, 1000), ix: 301, iy: 702, pull: 9));

        var (x, y) = CentreOf(image, Excess);
        Assert.Equal(0.3, x, 0.02);
        Assert.Equal(0.7, y, 0.02);
    }

    [Theory]
    [InlineData(20)]
    [InlineData(5000)]
    public void One_dimension_is_drawn_as_bars(int bins)
    {
        using var image = Draw(OneBadCell(Grid.Unit(bins), ix: bins / 4, iy: 0, pull: 4));

        Assert.InRange(CentreOf(image, SKColor.Parse("#c85a0a")).Y, 0.65, 0.75);
    }

    [Fact]
    public void A_region_is_outlined()
    {
        using var image = Draw(OneBadCell(Grid.Unit(20, 20), ix: 4, iy: 14, pull: 9) with { Regions = [new(3, 6, 13, 16)] });

        var (x, y) = CentreOf(image, SKColor.Parse("#e6007e"));
        Assert.Equal(0.25, x, 0.1);
        Assert.Equal(0.75, y, 0.1);
    }

    [Fact]
    public void Labels_use_the_font_in_the_assembly()
    {
        EmbeddedFont.Use();

        Assert.Equal("Open Sans", ScottPlot.Fonts.GetTypeface("no such font", bold: true, italic: false).FamilyName);
    }

    private static Comparison OneBadCell(Grid grid, int ix, int iy, double pull)
    {
        var counts = Enumerable.Repeat(100L, grid.Cells).ToArray();
        var pulls = new double[grid.Cells];
        counts[(ix * grid.Ny) + iy] += (long)(10 * pull);
        pulls[(ix * grid.Ny) + iy] = pull;
        var expected = Enumerable.Repeat(100.0, grid.Cells).ToArray();
        return new Comparison { Data = new(grid, counts), Expected = expected, Pulls = pulls };
    }

    private static SKBitmap Draw(Comparison comparison) => SKBitmap.Decode(ComparisonPlot.ToPng(comparison));

    /// <summary>The mean position of a colour on the map of pulls, from 0 to 1, rightwards and upwards.</summary>
    private static (double X, double Y) CentreOf(SKBitmap image, SKColor colour)
    {
        static bool Near(SKColor a, SKColor b) =>
            Math.Abs(a.Red - b.Red) + Math.Abs(a.Green - b.Green) + Math.Abs(a.Blue - b.Blue) < 24;

        var found = (from x in Enumerable.Range(PullMap.Left, PullMap.Width)
                     from y in Enumerable.Range(PullMap.Top, PullMap.Height)
                     where Near(image.GetPixel(x, y), colour)
                     select (x, y)).ToList();
        Assert.NotEmpty(found);
        return ((found.Average(p => p.x) - PullMap.Left) / PullMap.Width,
            (PullMap.Bottom - found.Average(p => p.y)) / PullMap.Height);
    }
}
