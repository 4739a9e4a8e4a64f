using GofStream.Contracts;
using GofStream.Ingest;
using GofStream.Monitor.Evaluation;
using GofStream.Monitor.Labels;
using GofStream.Monitor.Planning;
using GofStream.Monitor.References;
using GofStream.Monitor.Watches;
using GofStream.Stats;
using GofStream.Stats.Measured;
using GofStream.Stats.Tracking;

namespace GofStream.Monitor.Kinds;

/// <summary>
/// What efficiencies, profiles and weighted histograms share: beside its count, each cell has sums that add up over batches.
/// </summary>
internal abstract class MeasuredKind(MeasuredBatches batches, params string[] sumNames) : DataKind
{
    // A training window that is this unlikely against the others, in a region that is off by so much, is left out.
    private const double OutlierLevel = 1e-6;
    private const double OutlierEffect = 0.25;

    public override IBatchBuilder Batches => batches;

    public override bool CanTrack => true;

    public override IReadOnlyList<string> Methods(bool isModel) => MeasuredTest.Methods;

    public override WindowData DataOf(HistogramData histogram) => new MeasuredData(batches.Convert(histogram));

    public override Reference ReferenceOf(WindowData sample, string description) =>
        new MeasuredReference(MeasuredData.Of(sample), description);

    public override WindowData ReadData(DataFile file, Binning binning)
    {
        var histogram = file.ReadData(binning);
        return InputException.At(file.Name, () => DataOf(histogram));
    }

    public override Reference ReadReference(DataFile file, Binning binning, string name)
    {
        var sample = ReadData(file, binning);
        return InputException.At(file.Name, () => ReferenceOf(sample, $"the histogram {name}"));
    }

    public override UploadReference ReadUpload(DataFile file, Binning binning, UploadReference command)
    {
        if (binning.Grid is null)
        {
            throw new InputException("The monitor takes its cells from its first batch; upload after that.");
        }

        var sample = MeasuredData.Of(ReadData(file, binning));
        return command with { Counts = sample.Entries.Counts.ToArray(), Sums = sample.Sums };
    }

    public override Reference? ModelReference(IModelSource source, Binning binning) =>
        throw new RefusalException($"a monitor of the kind {Name} is tested against data, not a model; use histogram, learn or track");

    /// <exception cref="RefusalException">No entries can have these sums.</exception>
    internal abstract MeasuredHistogram Create(Histogram entries, IReadOnlyDictionary<string, double[]> sums);

    internal override BinnedBatch Conform(BinnedBatch batch, MonitorContext monitor)
    {
        var own = AxisSpecs.ToGrid(batch.X, batch.Y) ?? throw new RefusalException("the monitor needs a histogram, not points");
        _ = Checked(own, batch.Counts.Span, batch.Sums);
        var placed = GridConformance.Fit(batch, monitor);
        return placed with { Sums = Rebinned(batch.Sums!, CellMap.Between(own, monitor.Grid!, batch.XIsGiven, batch.YIsGiven)!) };
    }

    internal override BatchPart PartOf(BinnedBatch batch, MonitorSettings settings) => new MeasuredPart(batch);

    internal override BinnedBatch? Since(BinnedBatch total, long[] counts, IReadOnlyDictionary<string, double[]> sums)
    {
        var added = sumNames.ToDictionary(name => name, name => total.Sums![name].Zip(sums[name], (now, before) => now - before).ToArray());
        long[] entries = [.. total.Counts.ToArray().Zip(counts, (now, before) => now - before)];
        return Settle(entries, added, total.Sums!) ? total with { Counts = entries, Sums = added } : null;
    }

    internal override IWindowContent? NewContent(MonitorSettings settings) => new CellTotals(sumNames);

    internal override IWindowContent? RestoreContent(ReadOnlySpan<byte> saved) => CellTotals.Restore(sumNames, saved);

    internal override WindowData DataOf(DataArrays arrays, MonitorContext monitor)
    {
        var sums = sumNames.ToDictionary(name => name, name => arrays.Values.GetValueOrDefault(name) ?? new double[monitor.Cells]);
        return new MeasuredData(Create(new Histogram(monitor.Grid!, arrays.Counts), sums));
    }

    internal override DataArrays Pool(IReadOnlyList<KeptWindow> windows, MonitorContext monitor) =>
        ArraysOf(MeasuredHistogram.Pool(Unpack(windows, monitor)));

    internal override List<KeptWindow> WithoutOutliers(List<KeptWindow> windows, MonitorContext monitor)
    {
        List<KeptWindow> kept = [.. windows];
        double PValue(KeptWindow window)
        {
            try
            {
                var others = MeasuredHistogram.Pool(Unpack(kept.Where(other => !ReferenceEquals(other, window)), monitor));
                return MeasuredTest.Scan(MeasuredData.Of(window.ToData(monitor)), others, new() { Mask = monitor.Mask }, OutlierEffect)
                    .PValue;
            }
            catch (RefusalException)
            {
                return 1;
            }
        }

        while (4 * (windows.Count - kept.Count + 1) <= windows.Count
            && kept.Select((window, index) => (Index: index, PValue: PValue(window)))
                .MinBy(each => each.PValue) is { PValue: < OutlierLevel } worst)
        {
            kept.RemoveAt(worst.Index);
        }

        return kept;
    }

    internal override DataArrays Uploaded(UploadReference command, MonitorContext monitor)
    {
        var grid = monitor.Grid ?? throw new RefusalException("the monitor has no cells before its first batch");
        var own = AxisSpecs.ToGrid(command.X, command.Y) ?? grid;
        var map = CellMap.Between(own, grid) ?? throw GridConformance.Mismatch(own, grid);
        var sample = Checked(own, [.. command.Counts ?? []], command.Sums);
        return new() { Counts = map.Sum(sample.Entries.Counts), Values = Rebinned(sample.Sums, map) };
    }

    internal override Reference ReferenceOf(DataArrays arrays, string description, MonitorContext monitor) =>
        ReferenceOf(DataOf(arrays, monitor), description);

    internal override ToleranceModel ToleranceFor(WindowData data, LabelState label, MonitorContext monitor)
    {
        var given = monitor.Settings.Tolerance;
        var own = given.IsLearnt ? label.Tolerance?.On(monitor.Grid!) : new Tolerance(given.Value);
        if (label.Current is not { } version || own is null or { Spread: 0, Modes.Count: 0 })
        {
            return ToleranceModel.None;
        }

        // The reference is itself off by the variation of its windows.
        var windows = version.Windows ?? 1;
        var widening = Math.Sqrt(1 + (1 / windows));
        var widened = new Tolerance(
            Math.Min(own.Spread * widening, 1),
            own.Modes.Select(mode => new ReadOnlyMemory<double>(Array.ConvertAll(mode.ToArray(), value => value * widening))));
        return new(widened, ToleranceModel.SharedPart(double.PositiveInfinity, windows));
    }

    internal override LearntTolerance LearnTolerance(List<KeptWindow> windows, MonitorContext monitor) =>
        MeasuredTolerance.Learn([.. Unpack(windows, monitor)], monitor.Grid!.Unmasked(monitor.Mask));

    internal override RegionMeasure? Measure(
        WindowData data, Reference reference, IReadOnlyList<CellBlock> cells, IReadOnlyList<CellBlock> faulty, TestOptions options) =>
        MeasuredTest.Measure(MeasuredData.Of(data), ((MeasuredReference)reference).Sample, cells, faulty, options) is var (region, error)
            ? RegionMeasure.Of(region, error)
            : null;

    internal override IWindowTracker Track(Grid grid, TrackerSettings settings, byte[]? saved) =>
        new MeasuredWindowTracker(saved is null ? new(grid, settings) : MeasuredTracker.Restore(grid, settings, saved, Create));

    internal override Scenario Plan(MonitorSettings settings, PlanOptions options) =>
        throw new InputException($"planning is for counts and unbinned events, not for the kind {Name}; replay good data instead");

    /// <summary>Makes the difference of two running totals valid despite their rounding, or says that the total was reset.</summary>
    /// <param name="entries">What the counts have added.</param>
    /// <param name="added">What the sums have added.</param>
    /// <param name="totals">The later totals.</param>
    protected abstract bool Settle(long[] entries, Dictionary<string, double[]> added, IReadOnlyDictionary<string, double[]> totals);

    private static DataArrays ArraysOf(MeasuredHistogram histogram) =>
        new() { Counts = histogram.Entries.Counts.ToArray(), Values = histogram.Sums };

    private static IEnumerable<MeasuredHistogram> Unpack(IEnumerable<KeptWindow> windows, MonitorContext monitor) =>
        windows.Select(window => MeasuredData.Of(window.ToData(monitor)));

    private Dictionary<string, double[]> Rebinned(IReadOnlyDictionary<string, double[]> sums, CellMap map) =>
        sumNames.ToDictionary(name => name, name => map.Sum<double>(sums[name]));

    private MeasuredHistogram Checked(Grid grid, ReadOnlySpan<long> counts, IReadOnlyDictionary<string, double[]>? sums) =>
        sumNames.All(name => sums?.GetValueOrDefault(name) is not null)
            ? Create(new Histogram(grid, counts), sums!)
            : throw new RefusalException($"a monitor of the kind {Name} needs {string.Join(" and ", sumNames)} for each cell");
}
