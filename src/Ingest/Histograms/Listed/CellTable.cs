using GofStream.Stats;

namespace GofStream.Ingest;

/// <summary>Cells listed by their places, in any order, with empty ones left out.</summary>
/// <param name="Places">One for each of one or two axes.</param>
/// <param name="Values">The content of each listed cell.</param>
internal sealed record CellTable(ListedAxis[] Places, double[] Values)
{
    public CellTable(double[][] coordinates, double[] values)
        : this([.. coordinates.Select(PointsOf)], values)
    {
    }

    /// <summary>The variance of each value where the entries have weights; otherwise empty.</summary>
    public double[] Variances { get; init; } = [];

    /// <summary>The rows that call themselves underflow or overflow.</summary>
    public FlowCounts? Flow { get; init; }

    public int Dimensions => Places.Length;

    /// <summary>The grid that the rows suggest by themselves.</summary>
    public Grid OwnGrid() => GridOf([.. Places.Select(place => place.OwnAxis())]);

    /// <summary>The grid for two tables, with the rows that both leave out filled in.</summary>
    public Grid GridWith(CellTable other) => GridOf([.. Places.Zip(other.Places, (mine, theirs) => mine.AxisWith(theirs))]);

    /// <summary>The same cells with their bins numbered from where another table numbers them.</summary>
    public CellTable NumberedLike(CellTable other) => this with
    {
        Places = [.. Places.Zip(other.Places, (mine, theirs) =>
            mine is ListedPoints a && theirs is ListedPoints b ? a.NumberedLike(b) : mine)],
    };

    /// <summary>The table on its own grid, or on that of a longer list that it is a part of.</summary>
    public HistogramData ToHistogram(Grid? grid = null)
    {
        grid ??= OwnGrid();
        return PlaceOn(grid, new HistogramData { Grid = grid, Values = default }) is { } placed
            ? placed with { Cells = this }
            : throw NoGrid();
    }

    /// <summary>The table on a grid, or null where its places do not fit that grid's bins.</summary>
    public HistogramData? PlaceOn(Grid grid, HistogramData original)
    {
        if (Dimensions != (grid.Y is null ? 1 : 2))
        {
            return null;
        }

        var xs = Places[0].BinsOn(grid.X);
        var ys = grid.Y is null ? new int[Values.Length] : Places[1].BinsOn(grid.Y);
        if (xs is null || ys is null)
        {
            return null;
        }

        var values = new double[grid.Cells];
        var variances = new double[Variances.Length > 0 ? grid.Cells : 0];
        var flow = Flow;
        for (var row = 0; row < Values.Length; row++)
        {
            if (xs[row] < 0 || ys[row] < 0)
            {
                flow = (flow ?? default) + FlowOf(xs[row], ys[row], Values[row]);
                continue;
            }

            var cell = (xs[row] * grid.Ny) + ys[row];
            values[cell] += Values[row];
            if (variances.Length > 0)
            {
                variances[cell] += Variances[row];
            }
        }

        var warnings = Places is [ListedLabels] ? original.Warnings : CutLists.Check(original.Warnings, xs, ys, grid);
        var own = Places.Any(place => place is ListedLabels) ? original.Grid : grid;
        var newLabels = Places.Index().SelectMany(place => place.Item is ListedLabels named
            ? named.Labels.Where((_, row) => (place.Index == 0 ? xs : ys)[row] < 0 && Values[row] != 0)
            : []);
        return original with
        {
            Grid = BinLabels.Adopt(grid, own),
            Values = values,
            Variances = variances,
            HasX = true,
            HasY = true,
            Outside = flow?.Total,
            Flow = flow,
            Cells = null,
            Warnings = [.. warnings, .. BinLabels.WarnOfNew(newLabels)],
        };
    }

    /// <summary>A content on the side that a row's bins name.</summary>
    public static FlowCounts FlowOf(int ix, int iy, double value) => (ix, iy) switch
    {
        (ListedAxis.Below, _) => new FlowCounts(value, 0),
        (ListedAxis.Above, _) => new FlowCounts(0, value),
        (_, ListedAxis.Below) => new FlowCounts(0, 0, BelowY: value),
        _ => new FlowCounts(0, 0, AboveY: value),
    };

    private static ListedPoints PointsOf(double[] coordinates) =>
        coordinates.All(double.IsFinite) ? new ListedPoints(coordinates) : throw NoGrid();

    private static InputException NoGrid() => new("the coordinates do not lie on a grid; if each row is an event, pass --layout events");

    private static Grid GridOf(Axis[] axes)
    {
        Limits.CheckShape([.. axes.Select(axis => (long)axis.Bins)]);
        return new Grid(axes[0], axes.ElementAtOrDefault(1));
    }
}
