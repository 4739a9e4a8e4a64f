using System.Numerics.Tensors;
using GofStream.Stats.Binned;
using GofStream.Stats.Binned.Regions;

namespace GofStream.Stats;

/// <summary>
/// How far each cell is from its expectation, in standard deviations. A pull is the normal quantile of the count's exact mid-p-value,
/// so one entry where 0.01 were expected reads 2.6 and not 10. It allows for the reference's own noise and for the tolerance.
/// </summary>
public sealed class Pulls
{
    /// <summary>The largest pull, which also stands for an impossible entry.</summary>
    public const double Limit = 1000;

    /// <summary>On a larger map, summing every cell's tail would cost a monitor more than its test does.</summary>
    private const int MostExactCells = 1_000;

    private readonly double[] values;
    private readonly double[] expected;

    private Pulls(Comparison comparison)
    {
        Grid = comparison.Grid;
        values = new double[Grid.Cells];
        expected = new double[Grid.Cells];
        var margins = comparison.Margins;
        if (!comparison.IsTestable)
        {
            return;
        }

        TensorPrimitives.Multiply(comparison.Reference, margins.Entries, expected);
        TensorPrimitives.Divide(expected, comparison.ReferenceTotal, expected);
        var isLarge = values.Length > MostExactCells;
        if (isLarge)
        {
            QuickPulls.Fill(values, margins, comparison.Counts, comparison.Shares);
        }

        for (var cell = 0; cell < values.Length; cell++)
        {
            var count = comparison.Counts[cell];
            var share = comparison.Shares[cell];
            var extraVariance = comparison.Variation is null || share == 0 ? 0 : ExtraVariance(comparison, cell);
            var pull = isLarge && !double.IsNaN(values[cell])
                ? margins.Widen(values[cell], count, share, extraVariance)
                : margins.Pull(count, share, extraVariance);
            values[cell] = Math.Clamp(pull, -Limit, Limit) + 0.0;
        }
    }

    /// <summary>The cells.</summary>
    public Grid Grid { get; }

    /// <summary>The pulls, indexed <c>ix * Ny + iy</c>; positive for an excess, and 0 in masked cells.</summary>
    public ReadOnlySpan<double> Values => values;

    /// <summary>The model or the reference, scaled to the data's entries; 0 in masked cells.</summary>
    public ReadOnlySpan<double> Expected => expected;

    /// <summary><see cref="Expected"/> and <see cref="Values"/>, to be kept without a copy.</summary>
    internal (ReadOnlyMemory<double> Expected, ReadOnlyMemory<double> Values) Maps => (expected, values);

    /// <summary>Against a model, with the options' mask and tolerance.</summary>
    public static Pulls Of(Histogram data, BinnedModel model, TestOptions? options = null) =>
        new(Comparison.Of(data, model, options ?? new()));

    /// <summary>Against a reference, with the options' mask and tolerance.</summary>
    public static Pulls Of(Histogram data, Histogram reference, TestOptions? options = null) =>
        new(Comparison.Of(data, reference, options ?? new()));

    private static double ExtraVariance(Comparison comparison, int cell)
    {
        var (ix, iy) = Math.DivRem(cell, comparison.Grid.Ny);
        return comparison.Rectangles.ExtraVariance(new Interval(ix, ix + 1), new Interval(iy, iy + 1), comparison.Shares[cell]);
    }
}
