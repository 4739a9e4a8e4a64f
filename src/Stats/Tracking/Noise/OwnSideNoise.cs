using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GofStream.Stats.Kernels;

namespace GofStream.Stats.Tracking;

/// <summary>The noise of each cell on the side where it lies in a window of some size.</summary>
internal readonly struct OwnSideNoise(NoiseModel noise, CellTrust trust, double windowSize)
{
    private readonly Dispersion ofExcess = noise.OfCells(Side.Excess, windowSize);
    private readonly Dispersion ofDeficit = noise.OfCells(Side.Deficit, windowSize);
    private readonly double[] trustInExcess = trust.Weights(Side.Excess);
    private readonly double[] trustInDeficit = trust.Weights(Side.Deficit);

    /// <summary>The means of eight cells over their variances.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes Weight(int cell, Lanes isExcess, Lanes means) =>
        Vector512.ConditionalSelect(isExcess, trustInExcess.From(cell), trustInDeficit.From(cell))
        / Vector512.ConditionalSelect(isExcess, ofExcess.At(means), ofDeficit.At(means));
}
