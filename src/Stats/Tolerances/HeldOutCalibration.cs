using MathNet.Numerics;

namespace GofStream.Stats.Tolerances;

/// <summary>
/// Checks a learnt tolerance with the real test. Each histogram is tested against the others, under a tolerance fitted without
/// it, and all tolerances are widened until those p-values look uniform. That covers what the fit's model leaves out.
/// </summary>
internal static class HeldOutCalibration
{
    private const int Folds = 4;
    private const int Replicates = 199;
    private const double Step = 1.2;
    private const int MostSteps = 8;

    /// <summary>Fisher's combination of the held-out p-values must be above this.</summary>
    private const double Level = 0.1;

    /// <summary>So that one odd histogram cannot widen the tolerance without end.</summary>
    private const double SmallestPValue = 1e-3;

    public static LearntTolerance Learn(IReadOnlyList<Histogram> histograms, TestOptions options)
    {
        var all = histograms.Count == 0 ? null : new TrainingHistograms(histograms, Enumerable.Range(0, histograms.Count), options.Mask);
        if (all is not { Members.Count: >= Folds })
        {
            throw new RefusalException(
                $"learning a tolerance needs at least {Folds} histograms with entries, not {all?.Members.Count ?? 0}");
        }

        // Folds are stretches of time, so that a slow variation is also held out.
        var indices = all.Members.ConvertAll(member => member.Index);
        var folds = Enumerable.Range(0, Folds).Select(fold =>
        {
            var heldOut = indices[(fold * indices.Count / Folds)..((fold + 1) * indices.Count / Folds)];
            var rest = new TrainingHistograms(histograms, indices.Except(heldOut), options.Mask);
            return new Fold(heldOut, rest.Pooled, VariationFit.Of(rest));
        }).ToArray();

        var factor = 1.0;
        for (var step = 0; step < MostSteps && !Passes(histograms, folds, factor, options); step++)
        {
            factor *= Step;
        }

        return VariationFit.Of(all).Times(factor);
    }

    private static bool Passes(IReadOnlyList<Histogram> histograms, Fold[] folds, double factor, TestOptions options)
    {
        var surprise = 0.0;
        foreach (var fold in folds)
        {
            var tolerance = fold.Tolerance.Times(factor).On(fold.Reference.Grid);
            var ofFold = options with { Tolerance = tolerance, Replicates = null, MaxReplicates = Replicates };
            foreach (var index in fold.HeldOut)
            {
                var own = ofFold with { Seed = options.Seed + index };
                surprise -= Math.Log(Math.Max(TwoSample.Test(histograms[index], fold.Reference, own).PValue, SmallestPValue));
            }
        }

        return SpecialFunctions.GammaUpperRegularized(folds.Sum(fold => fold.HeldOut.Count), surprise) > Level;
    }

    private sealed record Fold(List<int> HeldOut, Histogram Reference, LearntTolerance Tolerance);
}
