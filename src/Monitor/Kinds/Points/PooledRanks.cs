using GofStream.Stats;
using GofStream.Stats.Unbinned;

namespace GofStream.Monitor.Kinds;

/// <summary>
/// Two samples with each coordinate replaced by its rank among both, from 0 to 1. The ranks do not depend on which sample a point
/// is of, so permutation tests stay exact. Without them a long tail, as momenta have, squeezes the bulk into a corner where
/// distances see no change.
/// </summary>
internal sealed class PooledRanks
{
    public const int BinsOfOne = 16;
    public const int BinsOfPair = 8;

    private const int MostColumnsForPairs = 6;

    public PooledRanks(Points data, Points reference)
    {
        var dimensions = data.Dimensions;
        var ranks = new double[(data.Count + reference.Count) * dimensions];
        for (var column = 0; column < dimensions; column++)
        {
            var ofColumn = MidRanks.Of([.. data.Column(column), .. reference.Column(column)]);
            for (var point = 0; point < ofColumn.Length; point++)
            {
                ranks[(point * dimensions) + column] = ofColumn[point];
            }
        }

        Data = new Points(dimensions, ranks.AsSpan(0, data.Values.Length));
        Reference = new Points(dimensions, ranks.AsSpan(data.Values.Length));
    }

    public Points Data { get; }

    public Points Reference { get; }

    /// <summary>Each column with itself, and where there are few, each pair of columns.</summary>
    public static (int X, int Y)[] ViewsOf(int dimensions) =>
    [
        .. from x in Enumerable.Range(0, dimensions)
           from y in Enumerable.Range(x, dimensions <= MostColumnsForPairs ? dimensions - x : 1)
           select (x, y),
    ];

    /// <summary>
    /// A p-value that can go far below what replicates reach: Scan's, on histograms of each column and each pair of columns,
    /// times their number.
    /// </summary>
    public double ScanPValue(TestOptions options)
    {
        var views = ViewsOf(Data.Dimensions);
        var scan = new TestOptions
        {
            Methods = ["Scan"],
            MaxReplicates = 99,
            SampleSize = SampleSize.Fixed,
            Seed = options.Seed,
            Threads = 1,
            Cancellation = options.Cancellation,
        };
        return Math.Min(views.Length * views.Min(view => TwoSample.Test(Bin(Data, view), Bin(Reference, view), scan).PValue), 1);
    }

    private static Histogram Bin(Points ranks, (int X, int Y) view)
    {
        var grid = view.X == view.Y
            ? new Grid(Axis.Regular(BinsOfOne, 0, 1))
            : new Grid(Axis.Regular(BinsOfPair, 0, 1), Axis.Regular(BinsOfPair, 0, 1));
        var counts = new long[grid.Cells];
        var nx = grid.Nx;
        var ny = grid.Ny;
        var values = ranks.Values;
        for (int first = 0, step = ranks.Dimensions; first < values.Length; first += step)
        {
            counts[((int)(values[first + view.X] * nx) * ny) + (int)(values[first + view.Y] * ny)]++;
        }

        return new Histogram(grid, counts);
    }
}
