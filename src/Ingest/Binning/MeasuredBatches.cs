using GofStream.Contracts;
using GofStream.Stats;
using GofStream.Stats.Measured;

namespace GofStream.Ingest;

/// <summary>Batches of efficiencies, of profiles, or of weighted histograms.</summary>
public sealed class MeasuredBatches : IBatchBuilder
{
    // So far below what the statistics take that no number of batches adds up to that.
    internal const double LargestSum = 1e120;

    private readonly Func<HistogramData, MeasuredHistogram> convert;

    private MeasuredBatches(Func<HistogramData, MeasuredHistogram> convert) => this.convert = convert;

    public static MeasuredBatches Efficiencies { get; } = new(ToEfficiency);

    public static MeasuredBatches Profiles { get; } = new(ToProfile);

    public static MeasuredBatches Weighted { get; } = new(ToWeighted);

    public bool NeedsEvents => false;

    /// <summary>The kind that a histogram is by itself; null for counts and for a model.</summary>
    public static MeasuredBatches? For(HistogramData histogram) => histogram switch
    {
        { Measurements.IsEfficiency: true } => Efficiencies,
        { Measurements: not null } => Profiles,
        { IsModel: false, Variances.IsEmpty: false } => Weighted,
        _ => null,
    };

    public Grid? GridFor(Binning binning) => CountBatches.Builder.GridFor(binning);

    public EventSink SinkFor(Binning binning, int events) => new WeightSink(binning);

    /// <exception cref="InputException">The histogram is of another kind, or its sums are impossible.</exception>
    public MeasuredHistogram Convert(HistogramData histogram)
    {
        try
        {
            var measured = convert(histogram);
            return measured.Sums.Values.All(sums => sums.All(sum => Math.Abs(sum) <= LargestSum))
                ? measured
                : throw new InputException($"a cell's sum is above the limit of {LargestSum}", Reasons.Limit);
        }
        catch (RefusalException refusal)
        {
            throw new InputException(refusal.Message, Reasons.BadCounts, refusal);
        }
    }

    public BinnedBatch Fill(BinnedBatch header, HistogramData histogram, Binning binning)
    {
        var placed = binning.Grid is { } grid ? Rebinning.To(histogram, grid) : histogram;
        var measured = Convert(placed);
        var entries = new HistogramData
        {
            Grid = placed.Grid,
            HasX = placed.HasX,
            HasY = placed.HasY,
            Values = Array.ConvertAll(measured.Entries.Counts.ToArray(), count => (double)count),
            Outside = measured.Entries.Outside,
            Warnings = placed.Warnings,
        };
        return CountBatches.Builder.Fill(header, entries, binning with { Grid = null }) with { Sums = measured.Sums };
    }

    private static Efficiency ToEfficiency(HistogramData data)
    {
        if (data.Measurements is not { IsEfficiency: true } measured)
        {
            throw Mismatch(data, "an efficiency", "counts and passed of one shape, or a TEfficiency");
        }

        var entries = EntriesOf(data);
        var passed = PerEntry(measured.Sums, data, entries);
        return new Efficiency(entries, HasWeights(data) ? Array.ConvertAll(passed, Math.Round) : passed);
    }

    private static Profile ToProfile(HistogramData data)
    {
        if (data.Measurements is not { IsEfficiency: false } measured)
        {
            throw Mismatch(data, "a profile", "counts, sum and sumOfSquares of one shape, or a TProfile");
        }

        var entries = EntriesOf(data);
        return new Profile(entries, PerEntry(measured.Sums, data, entries), PerEntry(measured.SumsOfSquares, data, entries));
    }

    // Counts are entries of weight 1.
    private static WeightedHistogram ToWeighted(HistogramData data)
    {
        if (data.Measurements is { IsBesideCounts: false } || (data.Variances.IsEmpty && data.WhyNotCounts() is not null))
        {
            throw Mismatch(data, "a weighted histogram", "weights and variances of one shape; in ROOT, call Sumw2 before filling");
        }

        return new WeightedHistogram(EntriesOf(data), data.Values.ToArray(), (HasWeights(data) ? data.Variances : data.Values).ToArray());
    }

    private static bool HasWeights(HistogramData data) => !data.Variances.IsEmpty;

    // Weighted entries count as so many of weight 1 as would be as precise.
    private static Histogram EntriesOf(HistogramData data) => HasWeights(data)
        ? new Histogram(data.Grid, [.. data.Values.ToArray().Zip(data.Variances.ToArray(), WeightedHistogram.EffectiveEntries)])
        : (data with { Measurements = null, Fault = null, Entries = null }).ToHistogram();

    private static double[] PerEntry(ReadOnlyMemory<double> sums, HistogramData data, Histogram entries) => HasWeights(data)
        ? [.. sums.ToArray().Select((sum, cell) => data.Values.Span[cell] == 0 ? 0 : sum * entries.Counts[cell] / data.Values.Span[cell])]
        : sums.ToArray();

    private static InputException Mismatch(HistogramData data, string wanted, string remedy) =>
        new($"it is {(data.Measurements is { } measured ? $"{measured.Noun}, not" : "not")} {wanted}; give {remedy}", Reasons.BadCounts);
}
