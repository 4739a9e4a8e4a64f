using GofStream.Contracts;
using GofStream.Monitor.Labels;
using GofStream.Monitor.Windows;
using GofStream.Stats;

namespace GofStream.Monitor.Evaluation;

/// <summary>The Rate test of one window, and the part of its noise that other windows share.</summary>
internal sealed record RateCheck(RateVerdict Verdict, double Shared)
{
    /// <summary>Null while the rate is being learnt, and where nothing is expected.</summary>
    public static RateCheck? Of(MonitorContext monitor, LabelState label, ExposedCounts exposed, WindowData data)
    {
        var settings = monitor.Settings;
        if (label.LearnsRate(settings) || exposed.Exposure <= 0)
        {
            return null;
        }

        var mask = monitor.Mask;
        var observed = monitor.Unmasked(exposed.Counts, mask);
        var spread = label.RateSpread(settings);
        if (settings.Rate!.Value.IsLearnt)
        {
            var learnt = label.Rate!;
            var widened = Math.Min(spread * ToleranceModel.Widening(learnt.Windows, learnt.Exposure / exposed.Exposure), 1);
            var result = RateTest.Binomial(
                observed, exposed.Exposure, monitor.Unmasked(learnt.Counts, mask), learnt.Exposure, widened);
            var ofCounting = exposed.Exposure / (exposed.Exposure + learnt.Exposure);
            return new(
                Verdicts.From(result),
                Math.Max(ofCounting, ToleranceModel.SharedPart(spread * spread * result.Expected, learnt.Windows)));
        }

        var (share, shareVariance) = ShareLeftByOperators(monitor, label, data);
        var expected = settings.Rate.Value.Value * exposed.Exposure * share;
        if (!(expected > 0))
        {
            return null;
        }

        var verdict = Verdicts.From(
            RateTest.Poisson(observed, expected, Math.Min(Math.Sqrt((spread * spread) + shareVariance), 1)));
        var ofShare = 1 - (1 / (1 + (shareVariance * expected)));
        return new(verdict, Math.Max(ofShare, ToleranceModel.SharedPart(spread * spread * expected, double.PositiveInfinity)));
    }

    /// <summary>
    /// A given rate already leaves out the configured masks. Of the rest, this is the share outside the operators' masks, by the
    /// reference, with its relative variance; 0 where there is no reference to ask.
    /// </summary>
    private static (double Share, double Variance) ShareLeftByOperators(
        MonitorContext monitor, LabelState label, WindowData data)
    {
        if (monitor.State.Masks.Added.Count == 0)
        {
            return (1, 0);
        }

        if (label.Reference(monitor) is not { } reference || reference.Weights(data, monitor.Mask) is not { } weights)
        {
            return (0, 0);
        }

        var left = CellSums.Total<double>(CellSums.Without<double>(weights, monitor.Grid!, monitor.Mask));
        var share = left / CellSums.Total<double>(CellSums.Without<double>(weights, monitor.Grid!, monitor.ConfiguredMask));
        return (share, reference.Entries is null ? 0 : (1 - share) / left);
    }
}
