using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GofStream.Stats.Tracking;

/// <summary>Too many entries, or too few. Real noise is seldom symmetric, so everything is learnt for each side apart.</summary>
internal enum Side
{
    Excess,
    Deficit,
}

/// <summary>Two maps to compare, in units in which counting alone gives a cell a variance equal to its mean.</summary>
/// <param name="Observed">What was seen.</param>
/// <param name="Expected">What was predicted.</param>
/// <param name="Usual">A second level that is no fault either: the end of a burst is not a deficit.</param>
/// <param name="ReferenceNoise">The variance of the prediction over that of the observation.</param>
/// <param name="Size">The scale of the window.</param>
internal sealed record Residuals(double[] Observed, double[] Expected, double[] Usual, double ReferenceNoise, double Size)
{
    /// <summary>What the heaviest single entry adds to a cell. Above 1 in sums that weigh the latest window most.</summary>
    public double Grain { get; init; } = 1;

    public static IReadOnlyList<Side> Sides { get; } = [Side.Excess, Side.Deficit];

    public static int Sign(Side side) => side == Side.Excess ? 1 : -1;

    /// <summary>The level that an observation must pass to differ on one side.</summary>
    public static double Bound(Side side, double expected, double usual) =>
        side == Side.Excess ? double.MaxNative(expected, usual) : double.MinNative(expected, usual);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Bound(Side side, Lanes expected, Lanes usual) =>
        side == Side.Excess ? Vector512.MaxNative(expected, usual) : Vector512.MinNative(expected, usual);

    /// <summary>How far a sum lies on one side, in standard deviations of counting noise.</summary>
    public double Score(Side side, Sums sums)
    {
        var bound = sums.Bound(side);
        var score = CountDeviance.Score(side, Math.Max(sums.Observed, 0), bound, ReferenceNoise);

        // An excess far above a small expectation is a few heavy entries, not many light ones.
        var excess = side == Side.Excess && score > 0 ? 1 - (bound / sums.Observed) : 0;
        return score / Math.Sqrt(1 + ((Grain - 1) * excess * excess));
    }
}
