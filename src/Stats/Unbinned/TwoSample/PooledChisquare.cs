namespace GofStream.Stats.Unbinned;

/// <summary>ES and EP: the two-sample chi-square, nm Σ (X/n − Y/m)² / Z, on bins that the pooled points decide.</summary>
/// <remarks>Source: Rolke, <i>Power Studies</i>, "Chi-square tests", for the two-sample problem.</remarks>
internal sealed class PooledChisquare : IPermutationStatistics
{
    private readonly PooledSample pooled;
    private readonly (ulong[] Points, int Count)[] bins;

    private PooledChisquare(PooledSample pooled, Func<double[], double[]> edgesOf)
    {
        this.pooled = pooled;
        var x = pooled.Unscaled.Columns[0];
        var y = pooled.Unscaled.Columns[1];
        var xEdges = edgesOf(x);
        var yEdges = edgesOf(y);
        var entries = new double[JoinedBins.Cells];
        int[] cells = [.. x.Zip(y, (atX, atY) => JoinedBins.CellOf(xEdges, yEdges, atX, atY))];
        Array.ForEach(cells, cell => entries[cell]++);
        var groups = JoinedBins.Join(entries);
        bins = [.. Enumerable.Range(0, cells.Length).GroupBy(point => groups[cells[point]]).Select(bin =>
        {
            var set = new ulong[Bits.WordsFor(cells.Length)];
            foreach (var point in bin)
            {
                Bits.Set(set, point);
            }

            return (set, bin.Count());
        })];
    }

    public static PooledChisquare EqualSize(PooledSample pooled) => new(pooled, JoinedBins.EqualEdges);

    public static PooledChisquare EqualProbability(PooledSample pooled) => new(pooled, values =>
    {
        double[] sorted = [.. values.Order()];
        return JoinedBins.Edges(share => sorted[(int)Math.Ceiling((share * sorted.Length) - 1e-9) - 1]);
    });

    public void Compute(Labellings labellings, Span<double> values)
    {
        double n = pooled.DataCount, m = pooled.ReferenceCount;
        for (var r = 0; r < labellings.Count; r++)
        {
            var sum = 0.0;
            foreach (var (points, count) in bins)
            {
                var gap = (Bits.CountCommon(points, labellings[r]) * (n + m)) - (count * n);
                sum += gap * gap / count;
            }

            values[r] = sum / (n * m);
        }
    }
}
