using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GofStream.Stats.Kernels;

namespace GofStream.Stats.Tracking;

/// <summary>Pearson's statistic over the cells, in units of the learnt noise. It sees a change that no block gathers.</summary>
/// <param name="Score">Near standard normal for good data, by Wilson and Hilferty's cube root.</param>
/// <param name="Effect">The root mean square of the cells' relative changes, beyond noise.</param>
internal readonly record struct Scatter(double Score, double Effect)
{
    private const int FewestCells = 16;
    private const double FewestEntries = 2;

    /// <summary>A few cells that are far off are the scan's to find.</summary>
    private const double LargestSquare = 16;

    [MethodImpl(Lane.Hot)]
    public static Scatter Of(Residuals residuals, NoiseModel noise, CellTrust trust, bool[] live)
    {
        var ownNoise = new OwnSideNoise(noise, trust, residuals.Size);
        var fewest = Lane.Of(FewestEntries * Math.Max(1, residuals.ReferenceNoise));
        var inflation = 1 + residuals.ReferenceNoise;
        Lanes counted = default, squared = default, variances = default, weighted = default;
        for (var cell = 0; cell < live.Length; cell += Lane.Count)
        {
            var observed = residuals.Observed.From(cell);
            var expected = residuals.Expected.From(cell);
            var usual = residuals.Usual.From(cell);
            var counts = live.From(cell) & Vector512.GreaterThanOrEqual(expected, fewest);
            var weight = ownNoise.Weight(cell, isExcess: Vector512.GreaterThan(observed, expected), expected) / inflation;
            var excess = observed - Residuals.Bound(Side.Excess, expected, usual);
            var deficit = Residuals.Bound(Side.Deficit, expected, usual) - observed;
            var difference = Vector512.MaxNative(Vector512.MaxNative(excess, deficit), Lanes.Zero);
            var inverse = Lanes.One / expected;
            counted += Lanes.One & counts;
            squared += Vector512.MinNative(weight * difference * difference * inverse, Lane.Of(LargestSquare)) & counts;
            variances += (Lane.Of(2) + inverse) & counts;
            weighted += (weight * expected) & counts;
        }

        var cells = counted.Total();
        var squares = squared.Total();
        if (cells < FewestCells)
        {
            return default;
        }

        var spread = Math.Sqrt(variances.Total()) / (3 * cells);
        var score = (Math.Cbrt(squares / cells) - 1 + (spread * spread)) / spread;
        return new Scatter(Math.Max(score, 0), Math.Sqrt(Math.Max(squares - cells, 0) / weighted.Total()));
    }
}
