using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GofStream.Stats.Kernels;

namespace GofStream.Stats.Sampling;

/// <summary>
/// Large binomial counts from normal variates, by the first term of Cornish and Fisher's expansion. Their distribution function is
/// right to 0.001.
/// </summary>
internal static class NormalLimit
{
    private const double LeastVariance = 25;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Holds(Lanes trials, Lanes probability) =>
        Vector512.GreaterThanOrEqualAll(trials * probability * (Lanes.One - probability), Lane.Of(LeastVariance));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Binomial(Lanes normal, Lanes trials, Lanes probability)
    {
        var mean = trials * probability;
        var deviation = Vector512.Sqrt(mean * (Lanes.One - probability));
        var skew = (Lanes.One - (probability * 2)) * ((normal * normal) - Lanes.One) * (1.0 / 6);
        return Vector512.ClampNative(Vector512.Round(mean + (deviation * normal) + skew), Lanes.Zero, trials);
    }
}
