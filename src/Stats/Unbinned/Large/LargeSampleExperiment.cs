using System.Runtime.InteropServices;
using GofStream.Stats.Binned;
using GofStream.Stats.Calibration;
using GofStream.Stats.Kernels;

namespace GofStream.Stats.Unbinned;

/// <summary>
/// The default two-sample test in nearly linear time, with random relabellings of all points as replicates. It has the methods of
/// the default test on small samples, in their order, and then Scan and Moments.
/// </summary>
internal sealed class LargeSampleExperiment : IExperiment
{
    /// <summary>The most points of one sample, which bounds the memory.</summary>
    public const int MostPoints = 1_000_000;

    private readonly LargePool pool;
    private readonly ILargeSampleStatistics[] groups;

    /// <summary>Where each column's statistic lies among all those of the groups.</summary>
    private readonly int[] positions;

    public LargeSampleExperiment(PooledSample pooled)
    {
        pool = new LargePool(pooled);
        string[] methods = [.. TwoSampleMethods.Defaults(pool.Dimensions), BinnedMethodCatalog.Scan, ScoreMoments.Name];
        groups = [new CellDistances(pool), new RankGrids(pool), new ScoreMoments(pool)];
        groups = methods.Contains("NN5") ? [.. groups, new WindowNeighbours(pool)] : groups;
        string[] outputs = [.. groups.SelectMany(group => group.Outputs)];
        positions = [.. methods.SelectMany(method => Enumerable.Range(0, outputs.Length).Where(index => outputs[index] == method))];

        using var replicator = new Replicator(this);
        Columns = PointColumns.Of(Array.ConvertAll(positions, position => outputs[position]), replicator.Observe());
    }

    public IReadOnlyList<Column> Columns { get; }

    public int BlockSize => LabelBlock.Count;

    /// <summary>
    /// The weight in the combined test of each of a method's statistics. Moments takes over much of BG's work, and RankCorrelation
    /// keeps its share of the larger sum, since no other method does its work.
    /// </summary>
    public static double WeightOf(int dimensions, string method) => (dimensions, method) switch
    {
        (2, BinnedMethodCatalog.Scan) => 0.15,
        (2, ScoreMoments.Name) => 0.05,
        (_, BinnedMethodCatalog.Scan) => 0.25,
        (_, ScoreMoments.Name) => 0.15,
        ( > 2, "BG") => 0.15,
        ( > 2, RankCorrelations.Name) => 0.5,
        _ => TwoSampleMethods.DefaultWeight(dimensions, method),
    };

    public IReplicator NewReplicator() => new Replicator(this);

    private sealed class Replicator(LargeSampleExperiment experiment) : IReplicator
    {
        private readonly LabelBlock labels = new(experiment.pool.Count);
        private readonly LaneBuffer scratch = new(experiment.groups.Max(group => group.ScratchLength));
        private readonly Lanes[] all = new Lanes[experiment.groups.Sum(group => group.Outputs.Count) * LabelBlock.Vectors];

        public void Fill(SeededRandom random, Span<double> values)
        {
            labels.Permute(experiment.pool.Members, random);
            Compute();
            foreach (var (column, position) in experiment.positions.Index())
            {
                MemoryMarshal.Cast<Lanes, double>(all.AsSpan(position * LabelBlock.Vectors, LabelBlock.Vectors))
                    .CopyTo(values[(column * LabelBlock.Count)..]);
            }
        }

        /// <summary>The statistics of the real labels, by the same code as the replicates'.</summary>
        public double[] Observe()
        {
            Array.ConvertAll(experiment.pool.IsMember, isMember => isMember ? ulong.MaxValue : 0).CopyTo(labels.Words);
            Compute();
            return Array.ConvertAll(experiment.positions, position => all[position * LabelBlock.Vectors][0]);
        }

        public void Dispose() => scratch.Dispose();

        private void Compute()
        {
            Array.Clear(all);
            var first = 0;
            foreach (var group in experiment.groups)
            {
                experiment.pool.Cancellation.ThrowIfCancellationRequested();
                var length = group.Outputs.Count * LabelBlock.Vectors;
                group.Compute(labels, scratch.Span, all.AsSpan(first, length));
                first += length;
            }
        }
    }
}
