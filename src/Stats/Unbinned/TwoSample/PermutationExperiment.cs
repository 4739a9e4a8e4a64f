using GofStream.Stats.Calibration;

namespace GofStream.Stats.Unbinned;

/// <summary>Two samples of points, with random relabellings as replicates.</summary>
internal sealed class PermutationExperiment : IExperiment
{
    private readonly PooledSample pooled;
    private readonly MethodChoice<Func<PooledSample, IPermutationStatistics>> methods;
    private readonly IPermutationStatistics[] groups;

    public PermutationExperiment(PooledSample pooled, MethodChoice<Func<PooledSample, IPermutationStatistics>> methods)
    {
        this.pooled = pooled;
        this.methods = methods;
        groups = [.. methods.Groups.Select(group => group.Create(pooled))];
        var observed = new double[methods.Names.Length];
        Compute(pooled.Observed, observed);
        Columns = PointColumns.Of(methods.Names, observed);
    }

    public IReadOnlyList<Column> Columns { get; }

    /// <summary>Each block computes every kernel value anew, so blocks are large; one covers the first stage of a test.</summary>
    public int BlockSize => 128;

    public IReplicator NewReplicator() => new Replicator(this);

    private void Compute(Labellings labellings, Span<double> values)
    {
        var count = labellings.Count;
        var first = 0;
        var all = new double[methods.ValueCount * count];
        foreach (var (index, group) in groups.Index())
        {
            group.Compute(labellings, all.AsSpan(first, methods.Groups[index].Count * count));
            first += methods.Groups[index].Count * count;
        }

        foreach (var (column, position) in methods.Positions.Index())
        {
            all.AsSpan(position * count, count).CopyTo(values[(column * count)..]);
        }
    }

    private sealed class Replicator(PermutationExperiment experiment) : IReplicator
    {
        private readonly Labellings labellings = new(experiment.BlockSize, experiment.pooled.Count);

        public void Fill(SeededRandom random, Span<double> values)
        {
            labellings.Permute(experiment.pooled.DataCount, random);
            experiment.Compute(labellings, values);
        }

        public void Dispose()
        {
            // Nothing is rented.
        }
    }
}
