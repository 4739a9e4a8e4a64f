using GofStream.Stats;

namespace GofStream.Ingest;

/// <summary>Brings histograms onto one grid, where that is exact: bins that are equal, nest or have the same names.</summary>
public static class Rebinning
{
    /// <summary>
    /// The histogram on the given grid. Refuses, naming both binnings, where its bins do not nest in the grid's.
    /// </summary>
    public static HistogramData To(HistogramData data, Grid grid) =>
        TryTo(data, grid) ?? throw new InputException(
            $"its bins ({Describe(data)}) neither equal nor nest in those expected ({grid}); give both the same edges",
            Reasons.Binning);

    /// <summary>Two histograms on the coarser of their grids, with the categories of both in the order of the second.</summary>
    public static (HistogramData First, HistogramData Second) Align(HistogramData first, HistogramData second)
    {
        if (first is { XLabel: { } x, YLabel: { } y, Grid.Y: not null } && x != y && x == second.YLabel && y == second.XLabel)
        {
            first = Transposed(first);
        }

        // The labels of a matrix need not be coordinates of the same kind as a list's.
        if (first.HasX != second.HasX && (first.Grid.Nx, first.Grid.Ny) == (second.Grid.Nx, second.Grid.Ny) && first.Cells is not null
            && second.Cells is not null)
        {
            return first.HasX ? (first, To(second, first.Grid)) : (To(first, second.Grid), second);
        }

        if (first.Cells is { } some && second.Cells is { } others && some.Dimensions == others.Dimensions)
        {
            some = some.NumberedLike(others);
            var common = others.GridWith(some);
            return (To(first with { Cells = some }, common), To(second, common));
        }

        if (BinLabels.Identify(first.Grid) && BinLabels.Identify(second.Grid))
        {
            return AlignByName(first, second);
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

    private static HistogramData Transposed(HistogramData data)
    {
        var grid = data.Grid;
        double[] Move(ReadOnlyMemory<double> cells) =>
            [.. Enumerable.Range(0, cells.Length).Select(cell => cells.Span[(cell % grid.Nx * grid.Ny) + (cell / grid.Nx)])];
        static FlowCounts? Turned(FlowCounts? flow) =>
            flow is { } sides ? new(sides.BelowY, sides.AboveY, sides.BelowX, sides.AboveX) : null;
        return data with
        {
            Grid = new Grid(grid.Y!, grid.X),
            HasX = data.HasY,
            HasY = data.HasX,
            XLabel = data.YLabel,
            YLabel = data.XLabel,
            Values = Move(data.Values),
            Variances = Move(data.Variances),
            Measurements = data.Measurements?.Map(Move),

            // An entry that is off both axes was counted for the other one.
            Flow = null,
            Masked = [.. data.Masked.Select(block => new CellBlock(block.Y0, block.Y1, block.X0, block.X1))],
            Cells = data.Cells is { } cells ? cells with { Places = [.. cells.Places.Reverse()], Flow = Turned(cells.Flow) } : null,
        };
    }

    // Beside an axis of categories there may be one of numbers, on which either of the two may be the coarser.
    private static (HistogramData First, HistogramData Second) AlignByName(HistogramData first, HistogramData second)
    {
        var named = BinLabels.Extend(second.Grid, first.Grid);
        static Axis Coarser(Axis own, Axis? other) => !BinLabels.Identify(own) && other?.Bins < own.Bins ? other : own;
        var coarser = new Grid(Coarser(named.X, first.Grid.X), named.Y is null ? null : Coarser(named.Y, first.Grid.Y));
        return TryTo(first, named) is { } placed ? (placed, To(second, named)) : (To(first, coarser), To(second, coarser));
    }

    private static HistogramData? TryTo(HistogramData data, Grid grid)
    {
        // A matrix whose labels do not fit still has its shape to go by.
        if (data.Cells is { } table && table.PlaceOn(grid, data) is var listed && (listed is not null || data.HasX))
        {
            return listed;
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

        var placed = data with { Grid = BinLabels.Adopt(grid, data.Grid), HasX = true, HasY = true, Cells = null };
        if (map.IsIdentity)
        {
            return placed;
        }

        var moved = map.HasFlow ? map.FlowOf(data.Values.Span) : (FlowCounts?)null;
        return placed with
        {
            Values = map.Sum(data.Values.Span),
            Variances = data.Variances.IsEmpty ? default : map.Sum(data.Variances.Span),
            Measurements = data.Measurements?.Map(cells => map.Sum(cells.Span)),
            Outside = moved is null ? data.Outside : (data.Outside ?? 0) + moved.Value.Total,
            Flow = moved is null ? data.Flow : (data.Outside is null ? default(FlowCounts) : data.Flow) + moved,
            Masked = [.. data.Masked.Select(map.BlockOf).Distinct()],
            Fault = data.WhyNotCounts(),
            Warnings = map.HasFlow ? [.. data.Warnings, .. map.WarnOfNewLabels(data.Values.Span)] : data.Warnings,
        };
    }

    private static string Describe(HistogramData data) =>
        data.HasX
            ? data.Grid.ToString()
            : $"{data.Grid.Nx}{(data.Grid.Y is null ? "" : $" × {data.Grid.Ny}")} cells without axes";
}
