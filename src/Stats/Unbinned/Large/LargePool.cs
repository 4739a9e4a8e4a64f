namespace GofStream.Stats.Unbinned;

/// <summary>
/// A pooled sample in the order of a k-d tree. That order, the cells and the ranks know nothing of the labels, so permutation
/// tests on them are exact, however roughly a statistic follows its definition.
/// </summary>
internal sealed class LargePool
{
    private const int MostCells = 512;

    /// <summary>The distances that the search for neighbours may take: all of them for 10,000 points.</summary>
    private const int DistanceBudget = 100_000_000;

    private const int NarrowestWindow = 128;

    /// <summary>Enough for the median distance to about 2%.</summary>
    private const int PointsForScales = 1_000;

    public LargePool(PooledSample pooled)
    {
        Count = pooled.Count;
        Members = Math.Min(pooled.DataCount, pooled.ReferenceCount);
        Cancellation = pooled.Cancellation;
        Window = Math.Min(Count, Math.Max(DistanceBudget / Count, NarrowestWindow));

        // The pooled points come in random order.
        SquaredScales = new PointCloud(Array.ConvertAll(pooled.Cloud.Columns, column => column[..Math.Min(Count, PointsForScales)]))
            .SquaredScales();

        var tree = new KdTree(pooled.Cloud, MostCells, leafSize: Window / 4);
        double[] InTreeOrder(double[] column) => Array.ConvertAll(tree.Order, point => column[point]);
        Cells = tree.Cells;
        Cloud = new PointCloud(Array.ConvertAll(pooled.Cloud.Columns, InTreeOrder));
        Ranks = Array.ConvertAll(pooled.Unscaled.Columns, column => MidRanks.Of(InTreeOrder(column)));

        var memberBit = Members == pooled.DataCount ? 1 : 0;
        IsMember = Array.ConvertAll(tree.Order, point => Bits.At(pooled.Observed[0], point) == memberBit);
    }

    public int Count { get; }

    /// <summary>The size of the smaller sample. All the statistics treat the two alike.</summary>
    public int Members { get; }

    public int Others => Count - Members;

    public int Dimensions => Ranks.Length;

    /// <summary>Whether each point really is of the smaller sample.</summary>
    public bool[] IsMember { get; }

    /// <summary>Every coordinate scaled to [0, 1], for distances.</summary>
    public PointCloud Cloud { get; }

    /// <summary><see cref="PointCloud.SquaredScales"/> of some of the points.</summary>
    public (double Median, double Smallest) SquaredScales { get; }

    public KdTree.Cell[] Cells { get; }

    /// <summary>The places around a point among which its neighbours are sought.</summary>
    public int Window { get; }

    /// <summary>The <see cref="MidRanks"/> of every coordinate.</summary>
    public double[][] Ranks { get; }

    public CancellationToken Cancellation { get; }
}
