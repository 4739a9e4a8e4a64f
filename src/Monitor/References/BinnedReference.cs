using GofStream.Monitor.Storage;
using GofStream.Monitor.Windows;
using GofStream.Stats;

namespace GofStream.Monitor;

/// <summary>A reference for histograms.</summary>
public abstract class BinnedReference : Reference
{
    /// <summary>The standard deviations from which the share off the axes is named as the cause.</summary>
    private const double NotableDeviations = 4;

    private protected BinnedReference(string description, string fingerprint)
        : base(description, fingerprint)
    {
    }

    public static BinnedReference Uniform { get; } =
        new ModelReference(null, (data, _) => BinnedModel.Uniform(data.Grid), "the uniform model", "uniform");

    /// <summary>The share of all entries that it expects off the axes, where it knows.</summary>
    private protected abstract double? OutsideShare { get; }

    public static BinnedReference Of(Histogram histogram, string description) => histogram.Total > 0
        ? new HistogramReference(histogram, description)
        : throw new RefusalException("the reference histogram is empty");

    public static BinnedReference Of(BinnedModel model, string description)
    {
        var digest = Digest.Of("model").With(model.Probabilities).With(model.RelativeVariances)
            .With<double>([model.OutsideShare ?? -1]);
        return new ModelReference(model, (_, _) => model, description, digest.ToString());
    }

    /// <summary>A model that is fitted to each window. The fingerprint must change with the model.</summary>
    public static BinnedReference Of(IBinnedFamily family, string description, string fingerprint) =>
        new ModelReference(null, (data, mask) => family.Fit(data, mask).Model, description, fingerprint) { Family = family };

    /// <summary>Its cells' weights, on any scale.</summary>
    internal abstract double[] Weights(Histogram data, IReadOnlyList<CellBlock> mask);

    internal override string? Contrast(WindowData data, IReadOnlyList<string> columns)
    {
        if (OutsideShare is not { } share || data.Histogram is not { Outside: { } outside, Total: var inside })
        {
            return null;
        }

        var all = (double)inside + outside;
        var deviation = Math.Sqrt(all * share * (1 - share) * (1 + (all / Entries ?? 0)));
        return Math.Abs(outside - (all * share)) > NotableDeviations * deviation
            ? $"{Words.Percent(outside / all)} of the entries are off the axes, against {Words.Percent(share)} in the reference"
            : null;
    }

    private sealed class HistogramReference(Histogram histogram, string description)
        : BinnedReference(description, Digest.Of("histogram").With(histogram.Counts).With(histogram.Outside ?? -1).ToString())
    {
        public override Grid Grid => histogram.Grid;

        internal override long? Entries => histogram.Total;

        private protected override double? OutsideShare => histogram.Outside / ((double)histogram.Total + histogram.Outside);

        internal override (TestResult, double) Test(WindowData data, TestOptions options)
        {
            var result = TwoSample.Test(data.Histogram!, histogram, options);
            var entries = options.Mask.Count == 0
                ? histogram.Total
                : CellSums.Total<long>(CellSums.Without(histogram.Counts, Grid, options.Mask));
            return (result, result.Entries / ((double)result.Entries + entries));
        }

        internal override (Histogram, Pulls)? Compare(WindowData data, TestOptions options) =>
            (data.Histogram!, Pulls.Of(data.Histogram!, histogram, options));

        internal override double[] Weights(Histogram data, IReadOnlyList<CellBlock> mask) =>
            Array.ConvertAll(histogram.Counts.ToArray(), count => (double)count);
    }

    private sealed class ModelReference(
        BinnedModel? given,
        Func<Histogram, IReadOnlyList<CellBlock>, BinnedModel> modelFor,
        string description,
        string fingerprint)
        : BinnedReference(description, fingerprint)
    {
        public IBinnedFamily? Family { get; init; }

        public override Grid? Grid => given?.Grid;

        private protected override double? OutsideShare => given?.OutsideShare;

        internal override (TestResult, double) Test(WindowData data, TestOptions options)
        {
            var result = Family is null
                ? GoodnessOfFit.Test(data.Histogram!, modelFor(data.Histogram!, options.Mask), options)
                : GoodnessOfFit.Test(data.Histogram!, Family, options);
            return (result, given is null ? 0 : SharedNoise(given, result.Entries));
        }

        internal override (Histogram, Pulls)? Compare(WindowData data, TestOptions options) =>
            (data.Histogram!, Pulls.Of(data.Histogram!, modelFor(data.Histogram!, options.Mask), options));

        internal override double[] Weights(Histogram data, IReadOnlyList<CellBlock> mask) =>
            modelFor(data, mask).Probabilities.ToArray();

        // A simulation's error is the same in every window, and the cell where it weighs most bounds its part.
        private static double SharedNoise(BinnedModel model, long entries)
        {
            var largest = 0.0;
            for (var cell = 0; cell < model.RelativeVariances.Length; cell++)
            {
                largest = Math.Max(largest, entries * model.Probabilities[cell] * model.RelativeVariances[cell]);
            }

            return largest / (1 + largest);
        }
    }
}
