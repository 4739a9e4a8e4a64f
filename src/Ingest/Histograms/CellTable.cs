using GofStream.Stats;

namespace GofStream.Ingest;

/// <summary>Cells listed by their coordinates, in any order, with empty ones left out.</summary>
/// <param name="Coordinates">One array for each of one or two axes.</param>
/// <param name="Values">The content of each listed cell.</param>
internal sealed record CellTable(double[][] Coordinates, double[] Values)
{
    // Coordinates are often printed with few digits.
    private const double Slack = 0.05;

    public int Dimensions => Coordinates.Length;

    /// <summary>
    /// The grid on which the listed coordinates are bin centres, with the rows that all tables leave out filled in.
    /// </summary>
    public static Grid InferGrid(params CellTable[] tables)
    {
        var axes = Enumerable.Range(0, tables[0].Dimensions)
            .Select(axis => InferAxis([.. tables.SelectMany(table => table.Coordinates[axis]).Distinct().Order()]))
            .ToArray();
        Limits.CheckShape([.. axes.Select(axis => (long)axis.Bins)]);
        return new Grid(axes[0], axes.ElementAtOrDefault(1));
    }

    /// <summary>The table on its own grid.</summary>
    public HistogramData ToHistogram()
    {
        var grid = Coordinates.All(axis => axis.All(double.IsFinite)) ? InferGrid(this) : null;
        return grid is not null && PlaceOn(grid, new HistogramData { Grid = grid, Values = default }) is { } placed
            ? placed with { Cells = this }
            : throw new InputException("the coordinates do not lie on a grid; if each row is an event, pass --layout events");
    }

    /// <summary>The table on a grid, or null where its coordinates do not fit that grid's bins.</summary>
    public HistogramData? PlaceOn(Grid grid, HistogramData original)
    {
        if (Dimensions != (grid.Y is null ? 1 : 2))
        {
            return null;
        }

        var xs = BinsOf(Coordinates[0], grid.X);
        var ys = grid.Y is null ? new int[Values.Length] : BinsOf(Coordinates[1], grid.Y);
        if (xs is null || ys is null)
        {
            return null;
        }

        var values = new double[grid.Cells];
        double? outside = null;
        for (var row = 0; row < Values.Length; row++)
        {
            if (xs[row] < 0 || ys[row] < 0)
            {
                outside = (outside ?? 0) + Values[row];
            }
            else
            {
                values[(xs[row] * grid.Ny) + ys[row]] += Values[row];
            }
        }

        return original with { Grid = grid, Values = values, Outside = outside, Cells = null };
    }

    private static Axis InferAxis(double[] centres)
    {
        if (centres.Length == 1)
        {
            return Axes.Regular(1, centres[0] - 0.5, centres[0] + 0.5, "the coordinates");
        }

        var gaps = centres.Zip(centres.Skip(1), (low, high) => high - low).ToArray();
        var smallest = gaps.Min();
        var typical = gaps.Where(gap => gap < 1.5 * smallest).Average();
        var steps = gaps.Sum(gap => Math.Round(gap / typical));
        var step = (centres[^1] - centres[0]) / steps;
        var isEven = steps <= Math.Max(4096, 16.0 * centres.Length)
            && centres.All(centre => Math.Abs(Math.IEEERemainder(centre - centres[0], step)) <= Slack * step);
        return isEven
            ? Axes.Regular((long)steps + 1, centres[0] - (step / 2), centres[^1] + (step / 2), "the coordinates")
            : Axes.FromEdges(
                [centres[0] - (gaps[0] / 2), .. centres.Zip(gaps, (c, gap) => c + (gap / 2)), centres[^1] + (gaps[^1] / 2)],
                "the coordinates");
    }

    // People list a bin by its centre, its lower edge, its upper edge or its index; the first reading that fits every row wins.
    private static int[]? BinsOf(double[] coordinates, Axis axis)
    {
        double[] distinct = [.. coordinates.Distinct().Order()];
        var own = InferAxis(distinct);
        var (isOwn, nested) = (own.Equals(axis), own.NestIn(axis));
        Func<double, int?>[] readings =
        [
            c => isOwn ? axis.IndexOf(c) : null,
            c => Near(axis, c, 0.5) ?? (IsFlowCentre(axis, c) ? -1 : null),
            c => nested?[own.IndexOf(c)],
            c => Near(axis, c, 0),
            c => Near(axis, c, 1),
            c => distinct[0] == 0 && double.IsInteger(c) && c < axis.Bins ? (int)c : null,
            c => distinct[^1] == axis.Bins && double.IsInteger(c) && c >= 1 ? (int)c - 1 : null,
            c => axis.IsRegular || axis.IndexOf(c) < 0 ? null : axis.IndexOf(c),
        ];
        var fitting = Array.Find(readings, reading => Array.TrueForAll(distinct, c => reading(c) is not null));
        return fitting is null ? null : [.. coordinates.Select(c => fitting(c)!.Value)];
    }

    /// <summary>The bin in which the coordinate lies at the given fraction of the width.</summary>
    private static int? Near(Axis axis, double coordinate, double fraction)
    {
        var guess = axis.IndexOf(Math.Clamp(coordinate, axis.Min, axis.Max));
        for (var bin = Math.Max(guess - 1, 0); bin <= Math.Min(guess + 1, axis.Bins - 1); bin++)
        {
            if (Math.Abs(((coordinate - axis.Edges[bin]) / (axis.Edges[bin + 1] - axis.Edges[bin])) - fraction) <= Slack)
            {
                return bin;
            }
        }

        return null;
    }

    private static bool IsFlowCentre(Axis axis, double coordinate) =>
        Math.Abs(((axis.Min - coordinate) / (axis.Edges[1] - axis.Min)) - 0.5) <= Slack
        || Math.Abs(((coordinate - axis.Max) / (axis.Max - axis.Edges[^2])) - 0.5) <= Slack;
}
