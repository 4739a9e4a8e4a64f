using GofStream.Stats;

namespace GofStream.Monitor.References;

/// <summary>
/// Two samples with each coordinate replaced by its rank among both, from 0 to 1. The ranks do not depend on which sample a point
/// is of, so permutation tests stay exact. Without them a long tail, as momenta have, squeezes the bulk into a corner where
/// distances see no change.
/// </summary>
internal sealed class PooledRanks
{
    private const int BinsOfOne = 16;
    private const int BinsOfPair = 8;
    private const int MostColumnsForPairs = 6;

    public PooledRanks(Points data, Points reference)
    {
        var dimensions = data.Dimensions;
        var ranks = new double[(data.Count + reference.Count) * dimensions];
        for (var column = 0; column < dimensions; column++)
        {
            double[] values = [.. data.Column(column), .. reference.Column(column)];
            var order = Enumerable.Range(0, values.Length).ToArray();
            Array.Sort(values, order);
            for (int first = 0, end = 0; first < values.Length; first = end)
            {
                while (end < values.Length && values[end] == values[first])
                {
                    end++;
                }

                for (var tie = first; tie < end; tie++)
                {
                    ranks[(order[tie] * dimensions) + column] = (first + end) / (2.0 * values.Length);
                }
            }
        }

        Data = new Points(dimensions, ranks.AsSpan(0, data.Values.Length));
        Reference = new Points(dimensions, ranks.AsSpan(data.Values.Length));
    }

    public Points Data { get; }

    public Points Reference { get; }

    /// <summary>
    /// A p-value that can go far below what replicates reach: Scan's, on histograms of each column and each pair of columns,
    /// times their number.
    /// </summary>
    public double ScanPValue(TestOptions options)
    {
        var columns = Enumerable.Range(0, Data.Dimensions).ToArray();
        var views = columns.SelectMany(x =>
            columns.Where(y => y == x || (y > x && columns.Length <= MostColumnsForPairs)).Select(y => (x, y))).ToArray();
        var scan = options with { Methods = ["Scan"], MaxReplicates = 99, SampleSize = SampleSize.Fixed, Threads = 1 };
        return Math.Min(views.Length * views.Min(view => TwoSample.Test(Bin(Data, view), Bin(Reference, view), scan).PValue), 1);
    }

    private static Histogram Bin(Points points, (int X, int Y) view) => view.X == view.Y
        ? Points.FromColumns(points.Column(view.X)).Bin(new Grid(Axis.Regular(BinsOfOne, 0, 1)))
        : Points.FromColumns(points.Column(view.X), points.Column(view.Y))
            .Bin(new Grid(Axis.Regular(BinsOfPair, 0, 1), Axis.Regular(BinsOfPair, 0, 1)));
}
