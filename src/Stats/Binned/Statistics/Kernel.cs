using GofStream.Stats.Kernels;

namespace GofStream.Stats.Binned.Statistics;

/// <summary>
/// One or more statistics that share a pass over the cells of one level, with all that does not depend on the counts worked out.
/// Immutable, so threads share it.
/// </summary>
/// <remarks>
/// Kernels work on d′ = count / n − share. Against a model that is o − p; against a reference, d = X/n − Y/m is gain · d′.
/// </remarks>
internal abstract class Kernel
{
    /// <summary>The method that each result belongs to.</summary>
    public abstract IReadOnlyList<string> Outputs { get; }

    public virtual int ScratchLength => 0;

    /// <summary>
    /// Whether it can take a map as bands of rows, each after the one before. It then keeps its running sums in the scratch memory,
    /// and gives the results of all rows so far.
    /// </summary>
    public virtual bool TakesBands => false;

    public abstract void Evaluate(in Block block, Span<Lanes> results);

    /// <summary>Null where they are not known. Such a statistic is simulated anew for every window.</summary>
    public virtual NullMoments? Moments(int output) => null;
}

/// <summary>Eight histograms on one level.</summary>
internal readonly ref struct Block(ReadOnlySpan<Lanes> counts, Lanes totals, Margins margins, Span<Lanes> scratch)
{
    /// <summary>From the map's first row to the band's last.</summary>
    public ReadOnlySpan<Lanes> Counts { get; init; } = counts;

    /// <summary>Where the band starts; 0 for a kernel that takes none.</summary>
    public int FirstRow { get; init; }

    public Lanes Totals { get; } = totals;

    public Lanes InverseTotals { get; } = Lanes.One / totals;

    /// <summary>Each lane's <see cref="Margins.Gain"/>.</summary>
    public Lanes Gains { get; } = margins.IsTwoSample ? Lane.Of(margins.Pooled) / (Lane.Of(margins.Pooled) - totals) : Lanes.One;

    /// <summary>At least as long as the kernel asked for, and uninitialised at the first band.</summary>
    public Span<Lanes> Scratch { get; init; } = scratch;
}
