using System.Runtime.CompilerServices;

namespace GofStream.Stats.Binned.Statistics;

/// <summary>Pearson's Σ (O − np)² / (np) against a model, and its two-sample form nm Σ d² / Z.</summary>
/// <remarks>Source: Rolke, <i>Power Studies</i>, "Pearson's chi-square (P)" and "Chi-square tests".</remarks>
internal readonly struct Pearson : ICellTerm
{
    public static double[] Weights(Level level) => level.InverseShares();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Term(Lanes observed, Lanes share, Lanes weight) => (observed - share) * (observed - share) * weight;

    public static Lanes Scale(in Block block) => block.Totals * block.Gains;

    public static NullMoments? Moments(Level level, double[] weights) =>
        NullMoments.OfQuadraticForm(level, weights, level.Comparison.Margins.Entries * level.Comparison.Margins.Gain, overlap: 1);
}
