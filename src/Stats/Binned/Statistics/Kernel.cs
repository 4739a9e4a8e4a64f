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

    public abstract void Evaluate(in Block block, Span<Lanes> results);

    /// <summary>Null where they are not known. Such a statistic is simulated anew for every window.</summary>
    public virtual NullMoments? Moments(int output) => null;
}

/// <summary>Eight histograms on one level.</summary>
internal readonly ref struct Block(ReadOnlySpan<Lanes> counts, Lanes totals, Margins margins, Span<Lanes> scratch)
{
    public ReadOnlySpan<Lanes> Counts { get; } = counts;

    public Lanes Totals { get; } = totals;

    public Lanes InverseTotals { get; } = Lanes.One / totals;

    /// <summary>Each lane's <see cref="Margins.Gain"/>.</summary>
    public Lanes Gains { get; } = margins.IsTwoSample ? Lane.Of(margins.Pooled) / (Lane.Of(margins.Pooled) - totals) : Lanes.One;

    /// <summary>Uninitialised, and at least as long as the kernel asked for.</summary>
    public Span<Lanes> Scratch { get; } = scratch;
}
