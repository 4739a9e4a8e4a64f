using GofStream.Stats;

namespace GofStream.Ingest;

/// <summary>Brings histograms onto one grid, where that is exact: the same range, and bins that are equal or nest.</summary>
public static class Rebinning
{
    /// <summary>
    /// The histogram on the given grid. Refuses, naming both binnings, where its bins do not nest in the grid's.
    /// </summary>
    public static HistogramData To(HistogramData data, Grid grid) =>
        TryTo(data, grid) ?? throw new InputException(
            $"its bins ({Describe(data)}) neither equal nor nest in those expected ({grid}); give both the same edges",
            Reasons.Binning);

    /// <summary>Two histograms on the coarser of their grids.</summary>
    public static (HistogramData First, HistogramData Second) Align(HistogramData first, HistogramData second)
    {
        if (first.Cells is { } some && second.Cells is { } others && some.Dimensions == others.Dimensions)
        {
            var common = CellTable.InferGrid(some, others);
            return (To(first, common), To(second, common));
        }

        // The side that knows its axes lends them to the one that does not.
        var secondKnowsMore = first.Cells is not null || (!first.HasX && second.HasX && second.Cells is null);
        if (!secondKnowsMore && TryTo(second, first.Grid) is { } finerSecond)
        {
            return (first, finerSecond);
        }

        return TryTo(first, second.Grid) is { } finerFirst ? (finerFirst, second)
            : TryTo(second, first.Grid) is { } moved ? (first, moved)
            : throw new InputException(
                "the two have different bins, and neither's nest in the other's: "
                + $"({Describe(first)}) against ({Describe(second)})",
                Reasons.Binning);
    }

    private static HistogramData? TryTo(HistogramData data, Grid grid)
    {
        if (data.Cells is { } table)
        {
            return table.PlaceOn(grid, data);
        }

        // A single row or column without axes is how a 1D histogram fits a list of lists.
        if (grid.Y is null && data is { HasY: false, Grid.Y: not null, Masked.Count: 0 }
            && (data.Grid.Ny == 1 || data.Grid.Nx == 1))
        {
            data = data with
            {
                Grid = data.Grid.Ny == 1 ? new Grid(data.Grid.X) : Grid.Unit(data.Grid.Ny),
                HasX = data.HasX && data.Grid.Ny == 1,
            };
        }

        var xs = Map(data.Grid.X, data.HasX, grid.X);
        var ys = (data.Grid.Y, grid.Y) switch
        {
            (null, null) => [0],
            ({ } from, { } to) => Map(from, data.HasY, to),
            _ => null,
        };
        if (xs is null || ys is null)
        {
            return null;
        }

        var placed = data with { Grid = grid, HasX = true, HasY = true };
        return data.Grid.Cells == grid.Cells ? placed : placed with
        {
            Values = Sum(data.Values.Span, xs, ys, grid),
            Variances = data.Variances.IsEmpty ? default : Sum(data.Variances.Span, xs, ys, grid),
            Measurements = data.Measurements?.Map(cells => Sum(cells.Span, xs, ys, grid)),
            Masked =
            [
                .. data.Masked.Select(block => new CellBlock(xs[block.X0], xs[block.X1], ys[block.Y0], ys[block.Y1])).Distinct(),
            ],
            Fault = data.WhyNotCounts(),
        };
    }

    private static int[]? Map(Axis from, bool isKnown, Axis to) =>
        !isKnown && from.Bins == to.Bins ? [.. Enumerable.Range(0, to.Bins)] : from.NestIn(to);

    private static double[] Sum(ReadOnlySpan<double> values, int[] xs, int[] ys, Grid grid)
    {
        var sums = new double[grid.Cells];
        var cell = 0;
        foreach (var ix in xs)
        {
            foreach (var iy in ys)
            {
                sums[(ix * grid.Ny) + iy] += values[cell++];
            }
        }

        return sums;
    }

    private static string Describe(HistogramData data) =>
        data.HasX
            ? data.Grid.ToString()
            : $"{data.Grid.Nx}{(data.Grid.Y is null ? "" : $" × {data.Grid.Ny}")} cells without axes";
}
