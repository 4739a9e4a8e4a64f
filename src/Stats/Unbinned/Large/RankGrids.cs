using System.Runtime.Intrinsics;
using GofStream.Stats.Binned;
using GofStream.Stats.Binned.Statistics;
using GofStream.Stats.Kernels;

namespace GofStream.Stats.Unbinned;

/// <summary>
/// The statistics of histograms on the ranks. Marginal is the largest AD of any coordinate. Scan has one statistic for the
/// histograms of single coordinates, and one for those of pairs.
/// </summary>
/// <remarks>Source: those of <see cref="CumulativeKernel"/> and <see cref="ScanKernel"/>; see docs/unbinned.md.</remarks>
internal sealed class RankGrids : ILargeSampleStatistics
{
    private const int BinsOfOne = 1024;
    private const int MostBinsOfPair = 100;
    private const int PointsInCellOfPair = 10;
    private const int MostDimensionsForPairs = 8;

    private const int Marginal = 0, ScanOfOne = 1, ScanOfPair = 2;

    private readonly LargePool pool;
    private readonly List<View> views = [];

    public RankGrids(LargePool pool)
    {
        this.pool = pool;
        foreach (var ranks in pool.Ranks)
        {
            // The bins narrow towards both ends, down to single points, so that a few strays stand out.
            var view = new View(pool, Grid.Unit(1, BinsOfOne), point => BinOf(Math.Asin(Math.Sqrt(ranks[point])) * 2 / Math.PI, BinsOfOne));
            view.Add(new CumulativeKernel(view.Level), "AD", Marginal);
            view.Add(new ScanKernel(view.Level), BinnedMethodCatalog.Scan, ScanOfOne);
            views.Add(view);
        }

        var side = Math.Min(MostBinsOfPair, (int)Math.Sqrt((double)pool.Count / PointsInCellOfPair));
        for (var first = 0; first < pool.Dimensions && pool.Dimensions <= MostDimensionsForPairs; first++)
        {
            var xs = pool.Ranks[first];
            foreach (var ys in pool.Ranks[..first])
            {
                var view = new View(pool, Grid.Unit(side, side), point => (BinOf(xs[point], side) * side) + BinOf(ys[point], side));
                view.Add(new ScanKernel(view.Level), BinnedMethodCatalog.Scan, ScanOfPair);
                views.Add(view);
            }
        }

        var scans = views.Count > pool.Dimensions ? 2 : 1;
        Outputs = ["Marginal", .. Enumerable.Repeat(BinnedMethodCatalog.Scan, scans)];
        ScratchLength = views.Max(view => view.ScratchLength);
    }

    public IReadOnlyList<string> Outputs { get; }

    public int ScratchLength { get; }

    public void Compute(LabelBlock labels, Span<Lanes> scratch, Span<Lanes> values)
    {
        foreach (var view in views)
        {
            view.Compute(labels, Lane.Of(pool.Members), scratch, values);
        }
    }

    private static int BinOf(double share, int bins) => Math.Min((int)(share * bins), bins - 1);

    /// <summary>One histogram, and the kernels that run on it.</summary>
    private sealed class View
    {
        private const int MostOutputs = 4;

        /// <summary>The points cell by cell, and where each cell ends among them.</summary>
        private readonly int[] order, ends;

        private readonly List<(Kernel Kernel, int Output, int Statistic)> kernels = [];

        public View(LargePool pool, Grid grid, Func<int, int> cellOf)
        {
            pool.Cancellation.ThrowIfCancellationRequested();
            var cells = new int[pool.Count];
            var members = new long[grid.Cells];
            var others = new long[grid.Cells];
            for (var point = 0; point < cells.Length; point++)
            {
                cells[point] = cellOf(point);
                (pool.IsMember[point] ? members : others)[cells[point]]++;
            }

            // A counting sort, which moves each cell's start on to its end.
            ends = new int[grid.Cells];
            for (var cell = 1; cell < ends.Length; cell++)
            {
                ends[cell] = ends[cell - 1] + (int)(members[cell - 1] + others[cell - 1]);
            }

            order = new int[cells.Length];
            for (var point = 0; point < cells.Length; point++)
            {
                order[ends[cells[point]]++] = point;
            }

            // A level takes only the totals and the pooled counts from these.
            Level = new Level(Comparison.Of(new Histogram(grid, members), new Histogram(grid, others), new()), Resolutions.Native);
        }

        public Level Level { get; }

        public int ScratchLength => LabelTable.LengthFor(ends.Length) + kernels.Max(entry => entry.Kernel.ScratchLength);

        public void Add(Kernel kernel, string method, int statistic) =>
            kernels.Add((kernel, kernel.Outputs.ToList().IndexOf(method), statistic));

        /// <summary>Raises each of its statistics to the value on this histogram.</summary>
        public void Compute(LabelBlock labels, Lanes totals, Span<Lanes> scratch, Span<Lanes> values)
        {
            var counts = new LabelTable(scratch, ends.Length);
            counts.CountMembers(labels.InOrder(order), ends);
            Span<Lanes> results = stackalloc Lanes[MostOutputs];
            for (var group = 0; group < LabelBlock.Vectors; group++)
            {
                var block = new Block(counts.Group(group), totals, Level.Comparison.Margins, scratch[LabelTable.LengthFor(ends.Length)..]);
                foreach (var (kernel, output, statistic) in kernels)
                {
                    kernel.Evaluate(block, results);
                    ref var largest = ref values[(statistic * LabelBlock.Vectors) + group];
                    largest = Vector512.Max(largest, results[output]);
                }
            }
        }
    }
}
