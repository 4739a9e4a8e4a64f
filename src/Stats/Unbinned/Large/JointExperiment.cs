using GofStream.Stats.Calibration;

namespace GofStream.Stats.Unbinned;

/// <summary>
/// The statistics of two experiments on the same data, in one combined test. Their replicates are independent while the data's
/// statistics are not. Where those rise together, as tests of one hypothesis do, that errs on the safe side; at the very worst a
/// level α becomes −ln(1 − α), by Bonferroni's inequality.
/// </summary>
/// <param name="single">An experiment that draws one replicate at a time.</param>
/// <param name="blocked">The other, whose columns come last.</param>
/// <param name="cancellation">Checked between the single replicates, which may be slow.</param>
internal sealed class JointExperiment(IExperiment single, IExperiment blocked, CancellationToken cancellation) : IExperiment
{
    public IReadOnlyList<Column> Columns { get; } = [.. single.Columns, .. blocked.Columns];

    public int BlockSize => blocked.BlockSize;

    public IReplicator NewReplicator() =>
        new Replicator(single.NewReplicator(), single.Columns.Count, blocked.NewReplicator(), BlockSize, cancellation);

    private sealed class Replicator(IReplicator single, int columns, IReplicator blocked, int size, CancellationToken cancellation)
        : IReplicator
    {
        public void Fill(SeededRandom random, Span<double> values)
        {
            var row = new double[columns];
            for (var replicate = 0; replicate < size; replicate++)
            {
                cancellation.ThrowIfCancellationRequested();
                single.Fill(random, row);
                foreach (var (column, value) in row.Index())
                {
                    values[(column * size) + replicate] = value;
                }
            }

            blocked.Fill(random, values[(columns * size)..]);
        }

        public void Dispose()
        {
            single.Dispose();
            blocked.Dispose();
        }
    }
}
