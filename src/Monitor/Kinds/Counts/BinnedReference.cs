using GofStream.Monitor.Kinds;
using GofStream.Monitor.Storage;
using GofStream.Monitor.Windows;
using GofStream.Stats;
using GofStream.Stats.Kernels;

namespace GofStream.Monitor;

/// <summary>A reference for histograms.</summary>
public abstract class BinnedReference : Reference
{
    private protected BinnedReference(string description, string fingerprint)
        : base(description, fingerprint)
    {
    }

    public static BinnedReference Uniform { get; } =
        new ModelReference(null, (data, _) => BinnedModel.Uniform(data.Grid), "the uniform model", "uniform");

    /// <summary>The share of all entries that it expects off the axes, where it knows.</summary>
    private protected abstract double? OutsideShare { get; }

    private protected abstract FlowCounts? Flow { get; }

    private protected virtual MissingShare? Missing => null;

    public static BinnedReference Of(Histogram histogram, string description) => histogram.Total > 0
        ? new HistogramReference(histogram, description)
        : throw new RefusalException("the reference histogram is empty");

    public static BinnedReference Of(BinnedModel model, string description)
    {
        var digest = Digest.Of("model").With(model.Probabilities).With(model.RelativeVariances)
            .With<double>([model.OutsideShare ?? -1]);
        return new ModelReference(model, (_, _) => model, description, digest.ToString());
    }

    /// <summary>A model on a grid. Its free parameters, if it has any, are fitted to each window.</summary>
    public static BinnedReference Of(Model model, Grid grid, string description) =>
        model.HasFittedParameters ? Of(model, description, model.ToString(), grid) : Of(model.Bin(grid), description);

    /// <summary>A model that is fitted to each window. The fingerprint must change with the model.</summary>
    public static BinnedReference Of(IBinnedFamily family, string description, string fingerprint, Grid? grid = null) =>
        new ModelReference(null, (data, mask) => family.Fit(data, mask).Model, description, fingerprint)
        {
            Family = family,
            FamilyGrid = grid,
        };

    /// <summary>Whether it needs data to say what it expects.</summary>
    internal virtual bool IsFitted => false;

    internal abstract override double[] Weights(WindowData data, IReadOnlyList<CellBlock> mask);

    internal override string? Contrast(WindowData data, IReadOnlyList<string> columns)
    {
        var histogram = CountData.Of(data);
        return ShareContrast.OfMissing(MissingShare.Of(histogram), Missing)
            ?? ShareContrast.OfOutside(histogram, OutsideShare, Entries)
            ?? ShareContrast.OfSides(histogram.Flow, Flow, isSample: Entries is not null);
    }

    private sealed class HistogramReference(Histogram histogram, string description)
        : BinnedReference(description, Digest.Of("histogram").With(histogram.Counts).With(histogram.Outside ?? -1).ToString())
    {
        public override Grid Grid => histogram.Grid;

        internal override long? Entries => histogram.Total;

        private protected override double? OutsideShare => histogram.Outside / ((double)histogram.Total + histogram.Outside);

        private protected override FlowCounts? Flow => histogram.Flow;

        private protected override MissingShare? Missing => MissingShare.Of(histogram);

        public override TestResult Test(WindowData data, TestOptions options) => TwoSample.Test(CountData.Of(data), histogram, options);

        public override ComparedMaps Compare(WindowData data, TestOptions options) =>
            ComparedMaps.Of(CountData.Of(data), Pulls.Of(CountData.Of(data), histogram, options));

        internal override double SharedNoise(WindowData data, TestResult result, TestOptions options)
        {
            var entries = options.Mask.Count == 0
                ? histogram.Total
                : CellSums.Total<long>(CellSums.Without(histogram.Counts, Grid, options.Mask));
            return result.Entries / ((double)result.Entries + entries);
        }

        internal override double[] Weights(WindowData data, IReadOnlyList<CellBlock> mask) => histogram.Counts.ToDoubles();
    }

    private sealed class ModelReference(
        BinnedModel? given,
        Func<Histogram, IReadOnlyList<CellBlock>, BinnedModel> modelFor,
        string description,
        string fingerprint)
        : BinnedReference(description, fingerprint)
    {
        public IBinnedFamily? Family { get; init; }

        public Grid? FamilyGrid { get; init; }

        public override Grid? Grid => given?.Grid ?? FamilyGrid;

        internal override bool IsFitted => Family is not null;

        private protected override double? OutsideShare => given?.OutsideShare;

        private protected override FlowCounts? Flow => given?.Flow;

        public override TestResult Test(WindowData data, TestOptions options)
        {
            var counts = CountData.Of(data);
            return Family is null
                ? GoodnessOfFit.Test(counts, modelFor(counts, options.Mask), options)
                : GoodnessOfFit.Test(counts, Family, options);
        }

        public override ComparedMaps Compare(WindowData data, TestOptions options)
        {
            var counts = CountData.Of(data);
            return ComparedMaps.Of(counts, Pulls.Of(counts, modelFor(counts, options.Mask), options));
        }

        internal override double[] Weights(WindowData data, IReadOnlyList<CellBlock> mask) =>
            modelFor(CountData.Of(data), mask).Probabilities.ToArray();

        // A simulation's error is the same in every window, and the cell where it weighs most bounds its part.
        internal override double SharedNoise(WindowData data, TestResult result, TestOptions options)
        {
            var largest = 0.0;
            for (var cell = 0; cell < given?.RelativeVariances.Length; cell++)
            {
                largest = Math.Max(largest, result.Entries * given.Probabilities[cell] * given.RelativeVariances[cell]);
            }

            return largest / (1 + largest);
        }
    }
}
