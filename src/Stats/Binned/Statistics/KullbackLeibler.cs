using System.Runtime.CompilerServices;
using GofStream.Stats.Kernels;

namespace GofStream.Stats.Binned.Statistics;

/// <summary>Σ o ln(o/p). Each term also loses o − p, which sums to 0, so that the terms do not cancel at large counts.</summary>
/// <remarks>Source: Rolke, <i>Power Studies</i>, "Kullback-Leibler (KL)".</remarks>
internal readonly struct KullbackLeibler : ICellTerm
{
    public static double[] Weights(Level level) => level.InverseShares();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Term(Lanes observed, Lanes share, Lanes weight)
    {
        var ratio = observed * weight;
        return (observed * Lane.Log(ratio)) - ((ratio - Lanes.One) * share);
    }
}
