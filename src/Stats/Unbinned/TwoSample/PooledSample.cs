namespace GofStream.Stats.Unbinned;

/// <summary>
/// Two samples as one, in random order. Ties between neighbours are settled by that order, which must say nothing of the labels:
/// otherwise repeated points would pick neighbours from their own sample.
/// </summary>
internal sealed class PooledSample
{
    public PooledSample(Points data, Points reference, SeededRandom random, CancellationToken cancellation)
    {
        DataCount = data.Count;
        ReferenceCount = reference.Count;
        Cancellation = cancellation;
        int[] order = [.. Enumerable.Range(0, Count)];
        Shuffles.Partly(order, Count, random);
        Points = new Points([.. data.Values, .. reference.Values], data.Dimensions).Select(order);
        Unscaled = PointCloud.Of(Points);
        Cloud = Unscaled.ScaledToUnit();
        Observed = new Labellings(1, Count);
        foreach (var (position, source) in order.Index())
        {
            if (source < DataCount)
            {
                Bits.Set(Observed[0], position);
            }
        }
    }

    /// <summary>n in the formulas.</summary>
    public int DataCount { get; }

    /// <summary>m in the formulas.</summary>
    public int ReferenceCount { get; }

    /// <summary>N in the formulas.</summary>
    public int Count => DataCount + ReferenceCount;

    public Points Points { get; }

    /// <summary>For what depends on order alone: scaling can round different values to one.</summary>
    public PointCloud Unscaled { get; }

    /// <summary>Every coordinate scaled to [0, 1], for distances.</summary>
    public PointCloud Cloud { get; }

    public Labellings Observed { get; }

    public CancellationToken Cancellation { get; }
}
