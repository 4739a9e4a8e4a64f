using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GofStream.Stats.Binned.Statistics;

/// <summary>Σ |o − p|. Rolke prints a sum of squares, but his powers come from this.</summary>
/// <remarks>Source: Rolke, <i>Power Studies</i>, "Total Variation (TV)".</remarks>
internal readonly struct TotalVariation : ICellTerm
{
    public static double[] Weights(Level level) => level.Shares;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Term(Lanes observed, Lanes share, Lanes weight) => Vector512.Abs(observed - share);
}
