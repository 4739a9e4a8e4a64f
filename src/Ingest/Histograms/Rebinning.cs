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

        if (CellMap.Between(data.Grid, grid, data.HasX, data.HasY) is not { } map)
        {
            return null;
        }

        var placed = data with { Grid = grid, HasX = true, HasY = true };
        return data.Grid.Cells == grid.Cells ? placed : placed with
        {
            Values = map.Sum(data.Values.Span),
            Variances = data.Variances.IsEmpty ? default : map.Sum(data.Variances.Span),
            Measurements = data.Measurements?.Map(cells => map.Sum(cells.Span)),
            Masked = [.. data.Masked.Select(map.BlockOf).Distinct()],
            Fault = data.WhyNotCounts(),
        };
    }

    private static string Describe(HistogramData data) =>
        data.HasX
            ? data.Grid.ToString()
            : $"{data.Grid.Nx}{(data.Grid.Y is null ? "" : $" × {data.Grid.Ny}")} cells without axes";
}
