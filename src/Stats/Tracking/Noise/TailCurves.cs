using GofStream.Stats.Distributions;

namespace GofStream.Stats.Tracking;

/// <summary>Turns the scores of one scan into p-values, by Bonferroni's bound over sides, groups and rectangles.</summary>
/// <param name="curves">The tails of single windows.</param>
/// <param name="groups">The groups of rectangles that the grid has.</param>
/// <param name="share">This scan's part of the false-alarm budget.</param>
/// <param name="windows">The windows that the scanned sums are worth.</param>
/// <param name="roughness">How many times noisier than learnt those sums are.</param>
internal sealed class TailCurves(TailCurve[] curves, int groups, double share, double windows = 1, double roughness = 1)
{
    /// <summary>The score at which a relative change of this size has this p-value.</summary>
    public double Level(Side side, int group, double effect, double chance)
    {
        var curve = curves[TailModel.SeriesOf(side, group)].For(effect);
        var sigmas = Math.Max(NormalTail.Sigmas(Math.Log(chance) - LogLooks(curve)), 0);
        return windows > 1 ? (sigmas * Widening(curve)) + Excursion(curve) : curve.ScoreAt(sigmas);
    }

    public double LogPValue(Side side, int group, double effect, double score)
    {
        var curve = curves[TailModel.SeriesOf(side, group)].For(effect);
        var sigmas = windows > 1 ? (score - Excursion(curve)) / Widening(curve) : curve.SigmasAt(score);
        return Math.Min(NormalTail.Log(sigmas) + LogLooks(curve), 0);
    }

    public double LogPValue(Scatter scatter) =>
        Math.Min(NormalTail.Log(curves[TailModel.ScatterSeries].SigmasAt(scatter.Score)) - Math.Log(share), 0);

    public double Reach(Side side, int group) => curves[TailModel.SeriesOf(side, group)].Reach;

    private double Widening(TailCurve curve) => roughness * Math.Min(curve.Heaviness, TailCurve.Mild);

    private double Excursion(TailCurve curve) => Math.Max(curve.Heaviness - TailCurve.Mild, 0) * TailCurve.UsualSigmas * Math.Sqrt(windows);

    private double LogLooks(TailCurve curve) => Math.Log(2 * groups * curve.Looks / share);
}
