using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using GofStream.Stats.Kernels;

namespace GofStream.Stats.Binned.Regions;

/// <summary>What the null hypothesis says of the count in any rectangle. Immutable.</summary>
internal sealed class RectangleNull
{
    /// <summary>A summed-area table cannot tell shares below this from 0.</summary>
    public const double Resolution = 1e-15;

    private readonly SummedArea shares;
    private readonly SummedArea variances;
    private readonly SummedArea[] modes = [];
    private readonly double entriesPerShare;

    public RectangleNull(Comparison comparison)
    {
        var grid = comparison.Grid;
        shares = new SummedArea(grid, comparison.Shares);
        entriesPerShare = comparison.Margins.Entries / comparison.Margins.Gain;
        if (comparison.Variation is { } variation)
        {
            Varies = true;
            var values = new double[grid.Cells];
            for (var cell = 0; cell < values.Length; cell++)
            {
                values[cell] = comparison.ShareVariance(cell);
            }

            variances = new SummedArea(grid, values);
            modes = Array.ConvertAll(variation.First.Modes, mode =>
            {
                TensorPrimitives.Multiply(mode, comparison.Shares, values);
                return new SummedArea(grid, values);
            });
        }
    }

    /// <summary>Whether there is any variance beyond counting.</summary>
    public bool Varies { get; }

    public int Modes => modes.Length;

    /// <summary>The shares and, where anything varies, the cells' own variances and then the modes.</summary>
    public SummedArea[] Tables => Varies ? [shares, variances, .. modes] : [shares];

    /// <summary>Above 0; NaN for a rectangle that holds everything, and so says nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Share(Interval x, Interval y)
    {
        var share = shares[x, y];
        return share > shares.Total - (10 * Resolution) ? double.NaN : share < Resolution ? Resolution : share;
    }

    /// <summary>The variance of the count that the random factors add, to first order and given the total.</summary>
    [MethodImpl(Lane.Hot)]
    public double ExtraVariance(Interval x, Interval y, double share)
    {
        var variance = Varies ? IndependentVariance(x, y, share) : 0;
        for (var mode = 0; mode < modes.Length; mode++)
        {
            var shift = Shift(mode, x, y, share);
            variance += shift * shift;
        }

        return variance;
    }

    /// <summary>The part of <see cref="ExtraVariance"/> that comes from each cell's own factor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double IndependentVariance(Interval x, Interval y, double share)
    {
        var inside = Math.Max(0, variances[x, y]);
        var outside = Math.Max(0, variances.Total - inside);
        return (((1 - share) * (1 - share) * inside) + (share * share * outside)) * entriesPerShare * entriesPerShare;
    }

    /// <summary>The entries that a mode of amplitude 1 moves into a rectangle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Shift(int mode, Interval x, Interval y, double share) =>
        (modes[mode][x, y] - (share * modes[mode].Total)) * entriesPerShare;

    /// <summary>The scan's statistic: the log-likelihood ratio, scaled down by what the variance exceeds counting noise.</summary>
    public static double Score(Margins margins, double count, double share, double extraVariance)
    {
        var variance = margins.Variance(share);
        return margins.LogRatio(count, share) * variance / (variance + extraVariance);
    }
}
