using GofStream.Contracts;
using GofStream.Ingest;
using GofStream.Stats;
using GofStream.Stats.Measured;

namespace GofStream.Monitor.Alerts;

/// <summary>What alerts say to a shifter.</summary>
internal static class Summaries
{
    public const string ShapeRecovered = "The shape agrees with the reference again";

    public static string Regions(IReadOnlyList<RegionVerdict> regions, Grid grid, IReadOnlyList<string> columns)
    {
        var others = regions.Count switch
        {
            1 => "",
            2 => $". One more region differs, at {Bins(regions[1].X, regions[1].Y, grid)}",
            _ => $". {regions.Count - 1} more regions differ",
        };
        return Region(regions[0], grid, columns) + others;
    }

    public static string Diffuse(double? effectSize, WindowData data) =>
        data is MeasuredData { Histogram: var measured and not WeightedHistogram }
            ? $"The {measured.Quantity} differs from the reference, in no one place"
            : DiffuseShape(effectSize);

    private static string DiffuseShape(double? effectSize) => "The shape differs from the reference"
        + (effectSize is { } moved
            ? ", in no one place" + (moved > 0 ? $": about {Words.Percent(moved)} of the entries have moved" : "")
            : "");

    public static string Rate(RateVerdict rate)
    {
        var ratio = rate.Observed / rate.Expected;
        var change = ratio switch
        {
            0 => "has fallen to zero",
            < 1 => $"is {Words.Percent(1 - ratio)} too low",
            < 2 => $"is {Words.Percent(ratio - 1)} too high",
            _ => double.IsFinite(ratio) ? $"is {Words.Mean(ratio)} times the usual" : "should be zero",
        };
        return $"The rate {change}: {Words.Entries(rate.Observed)} where {Words.Mean(rate.Expected)} were expected";
    }

    public static string Over(string summary, long windows) =>
        windows > 1 ? $"Over the last {windows:N0} windows: {char.ToLowerInvariant(summary[0])}{summary[1..]}" : summary;

    public static string RegionRecovered(CellBlock block, Grid grid) =>
        $"The {(block.Cells == 1 ? "cell" : "cells")} at {Bins([block.X0, block.X1], [block.Y0, block.Y1], grid)} "
        + $"{(block.Cells == 1 ? "is" : "are")} back to normal";

    public static string After(string summary, TimeSpan lasted) =>
        lasted >= TimeSpan.FromSeconds(1) ? $"{summary}, after {Words.Duration(lasted)}" : summary;

    public static Finding Again(Finding finding) => finding with { Summary = $"A further change. {finding.Summary}" };

    public static string WithAdvice(string summary, string? advice) => advice is null ? summary : $"{summary}. {advice.TrimEnd('.')}";

    public static string Bins(IReadOnlyList<int> x, IReadOnlyList<int> y, Grid grid) =>
        grid.Y is null ? $"x {Named(x, grid.X)}" : $"x {Named(x, grid.X)}, y {Named(y, grid.Y)}";

    private static string Region(RegionVerdict region, Grid grid, IReadOnlyList<string> columns)
    {
        var cells = new CellBlock(region.X[0], region.X[1], region.Y[0], region.Y[1]).Cells;
        var place = $"{(cells == 1 ? "The cell" : $"{cells:N0} cells")} at {Bins(region.X, region.Y, grid)}"
            + Values(region, grid, columns);
        var (are, hold) = cells == 1 ? ("is", "holds") : ("are", "hold");
        if (region.Value is { } value)
        {
            var (has, usual) = Apart(value.Observed, value.Expected, value.Quantity == "efficiency");
            return $"{place} {(cells == 1 ? "has" : "have")} the {value.Quantity} {has}, where {usual} was expected";
        }

        var observed = Words.Entries(region.Observed);
        var expected = Words.Mean(region.Expected);
        return (region.Observed / region.Expected) switch
        {
            0 => $"{place} {are} empty; {expected} entries were expected",
            < 1 and var ratio => $"{place} {hold} {observed}, {Words.Percent(1 - ratio)} fewer than the {expected} expected",
            < 2 and var ratio => $"{place} {hold} {observed}, {Words.Percent(ratio - 1)} more than the {expected} expected",
            var ratio when double.IsFinite(ratio) =>
                $"{place} {hold} {observed}, {Words.Mean(ratio)} times the {expected} expected",
            _ => $"{place} {hold} {observed} where none can be",
        };
    }

    /// <summary>Two values, with enough digits to tell them apart.</summary>
    private static (string Observed, string Expected) Apart(double observed, double expected, bool arePercent)
    {
        var closeness = Math.Max(Math.Abs(observed), Math.Abs(expected)) / Math.Abs(observed - expected);
        var digits = Math.Clamp(2 + int.CreateSaturating(Math.Ceiling(Math.Log10(Math.Min(closeness, 1e9)))), 3, 10);
        string Spelt(double value) => arePercent ? $"{Words.Round(100 * value, digits)}%" : $"{Words.Round(value, digits)}";
        return (Spelt(observed), Spelt(expected));
    }

    /// <summary>The region in the axes' own units, where those are not just the bin numbers.</summary>
    private static string Values(RegionVerdict region, Grid grid, IReadOnlyList<string> columns)
    {
        string? Along(Axis? axis, IReadOnlyList<int> bins, int index) => axis is null || (axis.Min == 0 && axis.Max == axis.Bins)
            ? null
            : $"{columns.ElementAtOrDefault(index) ?? (index == 0 ? "x" : "y")} "
                + $"from {Edge(axis, bins[0])} to {Edge(axis, bins[1] + 1)}";

        var ranges = string.Join(", ", new[] { Along(grid.X, region.X, 0), Along(grid.Y, region.Y, 1) }.OfType<string>());
        return ranges.Length == 0 ? "" : $" ({ranges})";
    }

    // Enough digits to tell neighbouring edges apart, and none of the rounding that leaves 1e-16 in place of 0.
    private static double Edge(Axis axis, int index)
    {
        var bin = Math.Min(index, axis.Bins - 1);
        var digits = 2 - (int)Math.Floor(Math.Log10(Math.Min(axis.Edges[bin + 1] - axis.Edges[bin], 100)));
        return (digits > 15 ? axis.Edges[index] : Math.Round(axis.Edges[index], Math.Max(digits, 0))) + 0.0;
    }

    private static string Named(IReadOnlyList<int> bins, Axis axis) =>
        Range(bins) + (BinLabels.Describe(axis, bins[0], bins[1]) is { } names ? $" ({names})" : "");

    private static string Range(IReadOnlyList<int> bins) => bins[0] == bins[1] ? $"{bins[0]}" : $"{bins[0]}–{bins[1]}";
}
