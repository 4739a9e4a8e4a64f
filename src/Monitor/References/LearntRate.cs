using GofStream.Monitor.Storage;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace GofStream.Monitor.References;

/// <summary>The rate of good windows.</summary>
/// <param name="Counts">Their sum cell by cell, so that the rate stays right under any later mask.</param>
/// <param name="Exposure">Their exposure.</param>
/// <param name="Windows">Their number.</param>
/// <param name="Spread">An upper bound on the relative spread of their rates beyond counting noise.</param>
internal sealed record LearntRate(long[] Counts, double Exposure, int Windows, double Spread)
{
    /// <summary>The chance that the true spread is above the learnt one.</summary>
    private const double Risk = 0.01;

    /// <summary>Windows this many robust standard deviations from the median rate, as in a ramp, are left out.</summary>
    private const double OutlierDeviations = 6;

    private const double DeviationsPerMad = 1.4826;

    public static LearntRate From(IEnumerable<KeptWindow> windows, MonitorContext monitor)
    {
        var mask = monitor.Mask;
        var rates = WithoutOutliers(KeptWindow.Summable(windows).ConvertAll(window =>
        {
            var counts = window.ExposedCounts ?? window.Counts;
            return new TrainingRate(counts, monitor.Unmasked(PackedCounts.Unpack(counts), mask), window.Exposure!.Value);
        }));
        var sum = PackedCounts.Sum(rates.Select(each => each.Counts), monitor.Cells);
        return new(sum, rates.Sum(each => each.Exposure), rates.Count, SpreadOf(rates));
    }

    private static List<TrainingRate> WithoutOutliers(List<TrainingRate> rates)
    {
        if (rates.Count < Learning.FewestForTolerance)
        {
            return rates;
        }

        var median = rates.Select(each => each.Rate).Median();
        var spread = DeviationsPerMad * rates.Select(each => Math.Abs(each.Rate - median)).Median();
        double Noise(TrainingRate each) => Math.Sqrt(Math.Max(median * each.Exposure, 1)) / each.Exposure;
        return rates.FindAll(each => !(Math.Abs(each.Rate - median) > OutlierDeviations * Math.Max(spread, Noise(each))));
    }

    // Pearson's statistic falls as the spread grows; the bound is where it becomes improbably small.
    private static double SpreadOf(List<TrainingRate> rates)
    {
        var rate = rates.Sum(each => (double)each.Entries) / rates.Sum(each => each.Exposure);
        if (rates.Count < 2 || !(rate > 0 && double.IsFinite(rate)))
        {
            return 0;
        }

        double Pearson(double spread) =>
            rates.Sum(each => Math.Pow((each.Rate / rate) - 1, 2) / ((1 / (rate * each.Exposure)) + (spread * spread)));

        var improbablySmall = ChiSquared.InvCDF(rates.Count - 1, Risk);
        var low = 0.0;
        var high = 1.0;
        for (var step = 0; step < 40; step++)
        {
            var middle = (low + high) / 2;
            (low, high) = Pearson(middle) > improbablySmall ? (middle, high) : (low, middle);
        }

        return low;
    }

    private sealed record TrainingRate(byte[] Counts, long Entries, double Exposure)
    {
        public double Rate => Entries / Exposure;
    }
}
