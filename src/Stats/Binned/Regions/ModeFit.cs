namespace GofStream.Stats.Binned.Regions;

/// <summary>
/// The amplitudes that a tolerance's modes have in one window, estimated away from a suspect rectangle. With them taken out, the
/// edges of a fault show sharply, where the modes' full variance would blur them. They place a region, and never give its p-value.
/// </summary>
internal sealed class ModeFit
{
    private readonly Comparison comparison;
    private readonly SummedArea counts;
    private readonly double[] amplitudes;

    public ModeFit(Comparison comparison, SummedArea counts, Interval suspectX, Interval suspectY)
    {
        this.comparison = comparison;
        this.counts = counts;
        var rectangles = comparison.Rectangles;
        amplitudes = new double[rectangles.Modes];

        // Least squares under the standard normal prior, one mode at a time; learnt modes are nearly orthogonal.
        for (var step = 0; step < 2 * amplitudes.Length; step++)
        {
            var mode = step % amplitudes.Length;
            var pull = -amplitudes[mode];
            var precision = 1.0;
            for (var cell = 0; cell < comparison.Grid.Cells; cell++)
            {
                var (ix, iy) = Math.DivRem(cell, comparison.Grid.Ny);
                var share = comparison.Shares[cell];
                if (share is > 0 and < 1 && !(ix >= suspectX.Start && ix < suspectX.End && iy >= suspectY.Start && iy < suspectY.End))
                {
                    Interval x = new(ix, ix + 1), y = new(iy, iy + 1);
                    var shift = rectangles.Shift(mode, x, y, share);
                    var weight = shift / (comparison.Margins.Variance(share) + rectangles.IndependentVariance(x, y, share));
                    pull += weight * (Corrected(x, y, share) - (comparison.Margins.Entries * share));
                    precision += weight * shift;
                }
            }

            // Beyond a few standard deviations it is a fault that pulls, not the mode.
            amplitudes[mode] = Math.Clamp(amplitudes[mode] + (pull / precision), -4, 4);
        }
    }

    public double Score(Interval x, Interval y)
    {
        var share = comparison.Rectangles.Share(x, y);
        var variance = comparison.Rectangles.IndependentVariance(x, y, share);
        return double.IsNaN(share) ? 0 : RectangleNull.Score(comparison.Margins, Corrected(x, y, share), share, variance);
    }

    private double Corrected(Interval x, Interval y, double share)
    {
        var count = counts[x, y];
        for (var mode = 0; mode < amplitudes.Length && count > 0; mode++)
        {
            count -= amplitudes[mode] * comparison.Rectangles.Shift(mode, x, y, share);
        }

        return count;
    }
}
