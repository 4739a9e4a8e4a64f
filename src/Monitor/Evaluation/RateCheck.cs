using GofStream.Contracts;
using GofStream.Monitor.References;
using GofStream.Monitor.Windows;
using GofStream.Stats;

namespace GofStream.Monitor.Evaluation;

/// <summary>The Rate test of one window, and the part of its noise that other windows share.</summary>
internal sealed record RateCheck(RateVerdict Verdict, double Shared)
{
    /// <summary>Null while the rate is being learnt, and where nothing is expected.</summary>
    public static RateCheck? Of(MonitorContext monitor, Baseline baseline, Exposed exposed, Histogram? data)
    {
        var settings = monitor.Settings;
        if (baseline.LearnsRate(settings) || exposed.Exposure <= 0)
        {
            return null;
        }

        var mask = monitor.Mask;
        var observed = monitor.Unmasked(exposed.Counts, mask);
        var spread = baseline.RateSpread(settings);
        if (settings.Rate!.Value.IsLearnt)
        {
            var learnt = baseline.Rate!;
            var widened = Math.Min(spread * Allowance.Widening(learnt.Windows, learnt.Exposure / exposed.Exposure), 1);
            var result = RateTest.Binomial(
                observed, exposed.Exposure, monitor.Unmasked(learnt.Counts, mask), learnt.Exposure, widened);
            var ofCounting = exposed.Exposure / (exposed.Exposure + learnt.Exposure);
            return new(
                Verdicts.From(result),
                Math.Max(ofCounting, Allowance.SharedPart(spread * spread * result.Expected, learnt.Windows)));
        }

        var (share, shareVariance) = ShareLeftByOperators(monitor, baseline, data);
        var expected = settings.Rate.Value.Value * exposed.Exposure * share;
        if (!(expected > 0))
        {
            return null;
        }

        var verdict = Verdicts.From(
            RateTest.Poisson(observed, expected, Math.Min(Math.Sqrt((spread * spread) + shareVariance), 1)));
        var ofShare = 1 - (1 / (1 + (shareVariance * expected)));
        return new(verdict, Math.Max(ofShare, Allowance.SharedPart(spread * spread * expected, double.PositiveInfinity)));
    }

    /// <summary>
    /// A given rate already leaves out the configured masks. Of the rest, this is the share outside the operators' masks, by the
    /// reference, with its relative variance; 0 where there is no reference to ask.
    /// </summary>
    private static (double Share, double Variance) ShareLeftByOperators(
        MonitorContext monitor, Baseline baseline, Histogram? data)
    {
        if (monitor.State.Masks.Added.Count == 0)
        {
            return (1, 0);
        }

        if (baseline.Current?.Resolve(monitor, baseline.Label) is not BinnedReference reference)
        {
            return (0, 0);
        }

        var weights = reference.Weights(data!, monitor.Mask);
        var left = CellSums.Total<double>(CellSums.Without<double>(weights, data!.Grid, monitor.Mask));
        var share = left / CellSums.Total<double>(CellSums.Without<double>(weights, data.Grid, monitor.ConfiguredMask));
        return (share, reference.Entries is null ? 0 : (1 - share) / left);
    }
}
