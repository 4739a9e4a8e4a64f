using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GofStream.Stats.Distributions;
using GofStream.Stats.Kernels;

namespace GofStream.Stats.Binned;

/// <summary>
/// <see cref="Margins.Pull"/> against counting noise, to within 0.02 and without summing a tail, by Barndorff-Nielsen's modified
/// signed root of the deviance.
/// </summary>
internal static class QuickPulls
{
    private const double FewestEntries = 3;

    /// <summary>NaN where a count is too small.</summary>
    [MethodImpl(Lane.Hot)]
    public static void Fill(Span<double> pulls, Margins margins, double[] counts, double[] shares)
    {
        for (var cell = 0; cell < pulls.Length; cell += Lane.Count)
        {
            pulls.Put(cell, Of(margins, counts.From(cell), shares.From(cell)));
        }
    }

    [MethodImpl(Lane.Hot)]
    private static Lanes Of(Margins margins, Lanes count, Lanes share)
    {
        var entries = margins.Entries;
        var referenceEntries = margins.Pooled - entries;
        var rest = Lane.Of(entries) - count;
        var variance = share * (Lanes.One - share) * (entries / margins.Gain);
        var deviance = Deviance(count, entries, share);
        var ofReference = share;
        if (margins.IsTwoSample)
        {
            var referenceCount = Vector512.Round(share * margins.Pooled) - count;
            ofReference = referenceCount / referenceEntries;
            deviance += Deviance(referenceCount, referenceEntries, share);
        }

        var root = Vector512.CopySign(Vector512.Sqrt(Vector512.MaxNative(deviance * 2, Lanes.Zero)), count - (share * entries));
        var odds = count * (Lanes.One - ofReference) / (rest * ofReference);
        var information = count * rest * ofReference * (Lanes.One - ofReference) / (variance * (margins.Gain * margins.Gain));
        var wald = (odds - Lanes.One) * 2 / (odds + Lanes.One) * Vector512.Sqrt(information);

        // At the mean the correction is 0/0, and tends to a sixth of the skewness.
        var skewness = (Lanes.One - (share * 2)) * (1 - (2 * entries / margins.Pooled)) / Vector512.Sqrt(variance);
        var isOffMean = Vector512.GreaterThan(Vector512.Abs(root), Lane.Of(0.01));
        var pull = root + Vector512.ConditionalSelect(isOffMean, Lane.Log(wald / root) / root, skewness / 6);

        var inReference = Vector512.Min(ofReference, Lanes.One - ofReference) * referenceEntries;
        var fewest = Vector512.Min(Vector512.Min(count, rest), Vector512.Min(inReference, variance));
        return Vector512.ConditionalSelect(Vector512.GreaterThanOrEqual(fewest, Lane.Of(FewestEntries)), pull, Lane.Of(double.NaN));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Deviance(Lanes count, double trials, Lanes share) =>
        SaddlePoint.Deviance(count, share * trials) + SaddlePoint.Deviance(Lane.Of(trials) - count, (Lanes.One - share) * trials);
}
