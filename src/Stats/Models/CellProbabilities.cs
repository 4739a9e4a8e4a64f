namespace GofStream.Stats.Models;

/// <summary>The probabilities of the cells of a grid, from a distribution function at their corners.</summary>
internal static class CellProbabilities
{
    /// <summary>Differences of numbers near 1 cannot tell less than this from 0.</summary>
    private const double RoundingNoise = 1e-15;

    public static void FromCdf(Model model, Grid grid, Span<double> cells)
    {
        var x = grid.X.Edges;
        if (grid.Y is null)
        {
            var below = model.Cdf([x[0]]);
            for (var ix = 0; ix < cells.Length; ix++)
            {
                var upTo = model.Cdf([x[ix + 1]]);
                cells[ix] = Math.Max(upTo - below, 0);
                below = upTo;
            }

            return;
        }

        var y = grid.Y.Edges;
        var corners = new double[x.Length * y.Length];
        for (var i = 0; i < corners.Length; i++)
        {
            corners[i] = model.Cdf([x[i / y.Length], y[i % y.Length]]);
        }

        FromCorners(corners, grid, cells);
    }

    /// <summary>The probability on each side of the axes; null where the model has no distribution function.</summary>
    public static FlowCounts? FlowOf(Model model, Grid grid)
    {
        double UpTo(double x, double y) => grid.Y is null ? model.Cdf([x]) : model.Cdf([x, y]);
        double Strip(double y) => UpTo(grid.X.Max, y) - UpTo(grid.X.Min, y);
        const double All = double.PositiveInfinity;
        var flow = new FlowCounts(
            UpTo(grid.X.Min, All),
            Math.Max(1 - UpTo(grid.X.Max, All), 0),
            grid.Y is null ? 0 : Math.Max(Strip(grid.Y.Min), 0),
            grid.Y is null ? 0 : Math.Max(Strip(All) - Strip(grid.Y.Max), 0));
        return flow.Total > 0 ? flow : null;
    }

    /// <summary>The corners are indexed <c>ix * (Ny + 1) + iy</c>.</summary>
    public static void FromCorners(ReadOnlySpan<double> corners, Grid grid, Span<double> cells)
    {
        var nx = grid.Nx;
        var ny = grid.Ny;
        for (var ix = 0; ix < nx; ix++)
        {
            var left = corners.Slice(ix * (ny + 1), ny + 1);
            var right = corners.Slice((ix + 1) * (ny + 1), ny + 1);
            for (var iy = 0; iy < ny; iy++)
            {
                var probability = right[iy + 1] - left[iy + 1] - (right[iy] - left[iy]);
                cells[(ix * ny) + iy] = probability > RoundingNoise * right[iy + 1] ? probability : 0;
            }
        }
    }
}
