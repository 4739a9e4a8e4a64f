using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GofStream.Stats.Binned.Statistics;

/// <summary>Σ (√o − √p)².</summary>
/// <remarks>Source: Rolke, <i>Power Studies</i>, "Hellinger (H)".</remarks>
internal readonly struct Hellinger : ICellTerm
{
    public static double[] Weights(Level level) => Array.ConvertAll(level.Shares, Math.Sqrt);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Term(Lanes observed, Lanes share, Lanes weight)
    {
        var gap = Vector512.Sqrt(observed) - weight;
        return gap * gap;
    }
}
