namespace GofStream.Stats.Calibration;

/// <summary>An experiment whose methods have other weights in the combined test.</summary>
internal sealed class Reweighted(IExperiment inner, Func<string, double> weightOf) : IExperiment
{
    public IReadOnlyList<Column> Columns { get; } = [.. inner.Columns.Select(column => column with { Weight = weightOf(column.Method) })];

    public int BlockSize => inner.BlockSize;

    public int MaxThreads => inner.MaxThreads;

    public IReplicator NewReplicator() => inner.NewReplicator();
}
