using GofStream.Contracts;
using GofStream.Ingest;
using GofStream.Monitor.Evaluation;
using GofStream.Monitor.Labels;
using GofStream.Monitor.Planning;
using GofStream.Monitor.References;
using GofStream.Monitor.Storage;
using GofStream.Monitor.Watches;
using GofStream.Monitor.Windows;
using GofStream.Stats;
using GofStream.Stats.Binned.Keeping;
using GofStream.Stats.Tracking;

namespace GofStream.Monitor.Kinds;

/// <summary>Histograms of counts.</summary>
internal sealed class CountKind : DataKind
{
    public override string Name => "counts";

    public override IBatchBuilder Batches => CountBatches.Builder;

    public override bool CanTrack => true;

    public override IReadOnlyList<string> Methods(bool isModel) => isModel ? GoodnessOfFit.Methods : TwoSample.Methods;

    public override WindowData DataOf(HistogramData histogram) => new CountData(histogram.ToHistogram());

    public override Reference ReferenceOf(WindowData sample, string description) => BinnedReference.Of(CountData.Of(sample), description);

    public override Reference ReferenceOf(Model model, Grid grid, string description) => BinnedReference.Of(model, grid, description);

    public override WindowData ReadData(DataFile file, Binning binning)
    {
        var data = file.ReadData(binning);
        return InputException.At(file.Name, () => DataOf(data));
    }

    public override Reference ReadReference(DataFile file, Binning binning, string name)
    {
        var data = file.ReadData(binning).WithNoOtherCategories();
        return InputException.At(file.Name, () => data is { Variances.IsEmpty: true, IsScaled: false }
            ? BinnedReference.Of(data.ToHistogram(), $"the histogram {name}")
            : BinnedReference.Of(data.ToModel(), $"the weighted histogram {name}"));
    }

    public override UploadReference ReadUpload(DataFile file, Binning binning, UploadReference command) =>
        CountUploads.Fill(command, file, binning);

    public override Reference? ModelReference(IModelSource source, Binning binning)
    {
        if (source.IsPlainUniform)
        {
            return BinnedReference.Uniform;
        }

        if (source.ReadForCells(binning) is not var (model, grid))
        {
            return null;
        }

        return grid is null
            ? throw new RefusalException("a model with parameters needs the monitor's axes; give x, and y in 2D")
            : BinnedReference.Of(model, grid, $"the {(model.HasFittedParameters ? "fitted " : "")}model {source.Name}");
    }

    internal override BinnedBatch Conform(BinnedBatch batch, MonitorContext monitor) => GridConformance.Fit(batch, monitor);

    internal override BatchPart PartOf(BinnedBatch batch, MonitorSettings settings) =>
        batch.Cells.IsEmpty ? new HistogramPart(batch) : new OrderedEventsPart(batch);

    internal override WindowData DataOf(DataArrays arrays, MonitorContext monitor) =>
        new CountData(new Histogram(arrays.Counts!, monitor.Grid!, (long?)arrays.Outside)
        {
            Flow = arrays.Flow,
            Missing = arrays.Missing?.Missing,
        });

    internal override DataArrays Pool(IReadOnlyList<KeptWindow> windows, MonitorContext monitor) => new()
    {
        Counts = PackedCounts.Sum(windows.Select(window => window.Counts), monitor.Cells),
        Outside = windows.All(window => window.Outside is not null) ? windows.Sum(window => window.Outside) : null,
        Flow = windows.Aggregate((FlowCounts?)default(FlowCounts), (sum, window) => sum + window.Flow),
        Missing = KeptWindow.PoolMissing(windows),
    };

    internal override List<KeptWindow> WithoutOutliers(List<KeptWindow> windows, MonitorContext monitor)
    {
        var grid = monitor.Grid!;
        var mask = monitor.Mask;
        long[] Unmasked(KeptWindow window) => CellSums.Emptied(PackedCounts.Unpack(window.Counts), grid, mask);
        return OutlierScreen.WithoutOutliers(windows, [new(grid, Unmasked)]);
    }

    internal override DataArrays Uploaded(UploadReference command, MonitorContext monitor) => CountUploads.Read(command, monitor);

    internal override Reference ReferenceOf(DataArrays arrays, string description, MonitorContext monitor) => arrays.Counts is null
        ? BinnedReference.Of(CountUploads.ModelOf(arrays, monitor.Grid!), description)
        : BinnedReference.Of(CountData.Of(DataOf(arrays, monitor)), description);

    internal override ToleranceModel ToleranceFor(WindowData data, LabelState label, MonitorContext monitor) =>
        CountTolerance.For(CountData.Of(data), label, monitor);

    internal override NullKeeping? KeepingFor(LabelState label, MonitorContext monitor) => CountNulls.For(label, monitor);

    internal override LearntTolerance LearnTolerance(List<KeptWindow> windows, MonitorContext monitor) =>
        CountTolerance.Learn(windows, monitor);

    internal override void NoteVariation(KeptWindow before, KeptWindow now, LabelState label, MonitorContext monitor)
    {
        var grid = monitor.Grid!;
        long[] Unmasked(KeptWindow window) => CellSums.Emptied(PackedCounts.Unpack(window.Counts), grid, monitor.Mask);
        label.Variation.AddShape(Unmasked(before), Unmasked(now), grid);
    }

    internal override RegionMeasure? Measure(
        WindowData data, Reference reference, IReadOnlyList<CellBlock> cells, IReadOnlyList<CellBlock> faulty, TestOptions options) =>
        CountRegions.Measure(data, reference, cells, faulty, options);

    internal override SensitivityStatus? Sensitivity(WindowData latest, LabelState label, MonitorContext monitor, double chance) =>
        CountSensitivity.Of(latest, label, monitor, chance);

    internal override IWindowTracker Track(Grid grid, TrackerSettings settings, byte[]? saved) => new CountTracker(grid, settings, saved);

    internal override Scenario Plan(MonitorSettings settings, PlanOptions options) => MapScenario.From(settings, options);
}
