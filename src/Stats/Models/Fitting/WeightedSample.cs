namespace GofStream.Stats.Models;

/// <summary>Points, or the centres of cells with their counts, from which a fit takes its starting values.</summary>
/// <param name="Columns">One array for each coordinate.</param>
/// <param name="Weights">The entries at each point, all above 0.</param>
/// <param name="Widths">The mean width of a cell along each coordinate; 0 for points.</param>
internal sealed record WeightedSample(double[][] Columns, double[] Weights, double[] Widths)
{
    public static WeightedSample Of(Points points) => new(
        [.. Enumerable.Range(0, points.Dimensions).Select(points.Column)],
        [.. Enumerable.Repeat(1.0, points.Count)],
        new double[points.Dimensions]);

    public static WeightedSample Of(Grid grid, double[] counts)
    {
        grid = grid.Bounded();
        int[] cells = [.. Enumerable.Range(0, counts.Length).Where(cell => counts[cell] > 0)];
        double[] x = [.. cells.Select(cell => grid.X.Centre(cell / grid.Ny))];
        double[] weights = [.. cells.Select(cell => counts[cell])];
        var width = (grid.X.Max - grid.X.Min) / grid.Nx;
        return grid.Y is { } y
            ? new([x, [.. cells.Select(cell => y.Centre(cell % grid.Ny))]], weights, [width, (y.Max - y.Min) / y.Bins])
            : new([x], weights, [width]);
    }

    public double Min(int column = 0) => Columns[column].Min() - (Widths[column] / 2);

    public double Max(int column = 0) => Columns[column].Max() + (Widths[column] / 2);

    public double Mean(int column = 0) => Average(i => Columns[column][i]);

    /// <summary>
    /// The root mean square distance from a centre. Above 0 even for a constant column, so that a model exists.
    /// </summary>
    public double Spread(double centre, int column = 0)
    {
        var values = Columns[column];
        var variance = Average(i => (values[i] - centre) * (values[i] - centre));
        return Math.Max(Math.Sqrt(variance), Math.Max(Widths[column] / 4, 1e-12 * Math.Max(Math.Abs(centre), 1e-30)));
    }

    public double Correlation(int first, int second)
    {
        var a = Mean(first);
        var b = Mean(second);
        var covariance = Average(i => (Columns[first][i] - a) * (Columns[second][i] - b));
        return Math.Clamp(covariance / Spread(a, first) / Spread(b, second), -0.999_999, 0.999_999);
    }

    public double Quantile(double share)
    {
        var remaining = share * Weights.Sum();
        var order = OrderAlong(0);
        return Columns[0][order.FirstOrDefault(i => (remaining -= Weights[i]) <= 0, order[^1])];
    }

    public WeightedSample Coordinates(int first, int count) =>
        new(Columns[first..(first + count)], Weights, Widths[first..(first + count)]);

    /// <summary>One of some slices with about equal entries, cut across the widest coordinate.</summary>
    public WeightedSample Slice(int index, int slices)
    {
        var widest = Enumerable.Range(0, Columns.Length).MaxBy(column => Spread(Mean(column), column));
        var total = Weights.Sum();
        var before = 0.0;
        int[] rows =
            [.. OrderAlong(widest).Where(i => (int)(((before += Weights[i]) - (Weights[i] / 2)) / total * slices) == index)];
        return rows.Length == 0
            ? this
            : new(
                [.. Columns.Select(column => rows.Select(i => column[i]).ToArray())], [.. rows.Select(i => Weights[i])], Widths);
    }

    public double Average(Func<int, double> valueAt)
    {
        double sum = 0, total = 0;
        for (var i = 0; i < Weights.Length; i++)
        {
            sum += Weights[i] * valueAt(i);
            total += Weights[i];
        }

        return sum / total;
    }

    private int[] OrderAlong(int column) => [.. Enumerable.Range(0, Weights.Length).OrderBy(i => Columns[column][i])];
}
