using GofStream.Stats.Distributions;

namespace GofStream.Stats.Tracking;

/// <summary>Turns the scores of one scan into p-values, by Bonferroni's bound over sides, groups and rectangles.</summary>
/// <param name="curves">The tails of single windows.</param>
/// <param name="groups">The groups of rectangles that the grid has.</param>
/// <param name="share">This scan's part of the false-alarm budget.</param>
/// <param name="windows">The windows that the scanned sums are worth.</param>
internal sealed class TailCurves(TailCurve[] curves, int groups, double share, double windows = 1)
{
    /// <summary>
    /// Tails up to this many times the normal ones are taken for noise that averages out, and the rest for bursts that may last.
    /// </summary>
    private const double AveragesOut = 1.5;

    /// <summary>The score that has this p-value.</summary>
    public double Level(Side side, int group, double chance)
    {
        var curve = curves[TailModel.SeriesOf(side, group)];
        var sigmas = Math.Max(NormalTail.Sigmas(Math.Log(chance) - LogLooks(curve)), 0);
        return windows > 1 ? (sigmas * Widening(curve)) + Burst(curve) : curve.ScoreAt(sigmas);
    }

    public double LogPValue(Side side, int group, double score)
    {
        var curve = curves[TailModel.SeriesOf(side, group)];
        var sigmas = windows > 1 ? (score - Burst(curve)) / Widening(curve) : curve.SigmasAt(score);
        return Math.Min(NormalTail.Log(sigmas) + LogLooks(curve), 0);
    }

    public double LogPValue(Scatter scatter) =>
        Math.Min(NormalTail.Log(curves[TailModel.ScatterSeries].SigmasAt(scatter.Score)) - Math.Log(share), 0);

    /// <summary>How many times wider than normal noise the worst bursts are.</summary>
    public double Burstiness() => Math.Max(1, curves.Take(TailModel.ScanSeries).Max(Heaviness) / AveragesOut);

    private static double Heaviness(TailCurve curve) => curve.ScoreAt(TailCurve.UsualSigmas) / TailCurve.UsualSigmas;

    private static double Widening(TailCurve curve) => Math.Min(Heaviness(curve), AveragesOut);

    private double Burst(TailCurve curve) => Math.Max(Heaviness(curve) - AveragesOut, 0) * TailCurve.UsualSigmas * Math.Sqrt(windows);

    private double LogLooks(TailCurve curve) => Math.Log(2 * groups * curve.Looks / share);
}
