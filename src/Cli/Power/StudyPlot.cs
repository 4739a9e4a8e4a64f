using GofStream.Cli.Plots;
using GofStream.Studies;
using ScottPlot;

namespace GofStream.Cli.Power;

/// <summary>
/// Draws a row for each method: a bar for its mean power, and a dot for each case, which shows its blind spots.
/// </summary>
internal static class StudyPlot
{
    private const int Width = 900;
    private const int RowHeight = 34;
    private const int MarginHeight = 130;

    private static readonly Color CombinedColour = Color.FromHex("#f2b45f");
    private static readonly Color SingleColour = Color.FromHex("#b5d0e8");
    private static readonly Color DotColour = Color.FromHex("#22303c").WithAlpha(0.55);

    public static byte[] ToPng(StudyOptions options, StudyResult result)
    {
        EmbeddedFont.Use();
        using var plot = new Plot();
        var methods = result.Methods.Reverse().ToArray();
        plot.Add.Bars(methods.Select((summary, row) => new Bar
        {
            Position = row,
            Value = 100 * summary.MeanPower.Value,
            Orientation = Orientation.Horizontal,
            FillColor = summary.Method == StudyResult.Combined ? CombinedColour : SingleColour,
            Size = 0.76,
            LineWidth = 0,
        }).ToList());
        foreach (var (row, summary) in methods.Index())
        {
            // Each case keeps its own height within a row, so that dots do not hide each other.
            double[] powers = [.. result.Cases.Select(result => 100 * result.Power[summary.Method].Value)];
            double[] heights = [.. powers.Select((_, i) => row + (0.56 * (0.5 - ((i + 0.5) / powers.Length))))];
            plot.Add.Markers(powers, heights, MarkerShape.FilledCircle, 5, DotColour);
        }

        plot.Add.VerticalLine(100 * PowerStudy.Level, 1, Colors.Gray, LinePattern.Dashed);
        plot.Axes.Left.SetTicks(
            [.. methods.Select((_, row) => (double)row)],
            [.. methods.Select(summary => $"{summary.Method}  {100 * summary.MeanPower.Value:0}%")]);
        plot.Axes.Left.TickLabelStyle.FontSize = 14;
        plot.Axes.SetLimits(0, 101, -0.6, methods.Length - 0.4);
        plot.Grid.YAxisStyle.IsVisible = false;
        plot.Title(StudyTables.Title(options, result));
        plot.XLabel("Power in %. Bars: the mean. Dots: the cases. Dashed: the level.");
        return plot.GetImageBytes(Width, MarginHeight + (RowHeight * methods.Length), ImageFormat.Png);
    }
}
