using GofStream.Stats;

namespace GofStream.Monitor.Kinds;

/// <summary>Bins that hold equal shares of some points: along each column, and for few columns in each pair of them.</summary>
internal sealed class QuantileBins(Points points)
{
    private readonly double[][] sorted = [.. Enumerable.Range(0, points.Dimensions).Select(i => points.Column(i).Order().ToArray())];

    public IEnumerable<QuantileView> Views => PooledRanks.ViewsOf(points.Dimensions).Select(view => view.X == view.Y
        ? new QuantileView(view.X, Edges(view.X, PooledRanks.BinsOfOne), view.Y, [])
        : new QuantileView(view.X, Edges(view.X, PooledRanks.BinsOfPair), view.Y, Edges(view.Y, PooledRanks.BinsOfPair)));

    private double[] Edges(int column, int bins) =>
        [.. Enumerable.Range(1, bins - 1).Select(edge => sorted[column][edge * sorted[column].Length / bins])];
}

/// <summary>One or two columns, and the inner edges of their bins.</summary>
internal sealed record QuantileView(int X, double[] EdgesX, int Y, double[] EdgesY)
{
    public Grid Grid { get; } = Grid.Unit(EdgesX.Length + 1, EdgesY.Length + 1);

    public long[] Count(Points points)
    {
        var counts = new long[Grid.Cells];
        for (var i = 0; i < points.Count; i++)
        {
            counts[(BinOf(points[i][X], EdgesX) * Grid.Ny) + BinOf(points[i][Y], EdgesY)]++;
        }

        return counts;
    }

    private static int BinOf(double value, double[] edges) => edges.Count(edge => edge < value);
}
