using System.Numerics.Tensors;
using GofStream.Contracts;
using GofStream.Ingest;
using GofStream.Monitor.Evaluation;
using GofStream.Monitor.Kinds;
using GofStream.Monitor.Labels;
using GofStream.Monitor.Planning;
using GofStream.Monitor.References;
using GofStream.Monitor.Watches;
using GofStream.Stats;
using GofStream.Stats.Binned.Keeping;
using GofStream.Stats.Tracking;

namespace GofStream.Monitor;

/// <summary>
/// All that differs between the kinds of data. Every kind counts its entries in cells, which windows, masks and the Rate test go by;
/// whatever else it has travels through the rest of the monitor as <see cref="DataArrays.Values"/>.
/// </summary>
public abstract class DataKind
{
    private protected DataKind()
    {
    }

    public static DataKind Counts { get; } = new CountKind();

    public static DataKind Points { get; } = new PointKind();

    public static DataKind Efficiencies { get; } = new EfficiencyKind();

    public static DataKind Profiles { get; } = new ProfileKind();

    public static DataKind Weighted { get; } = new WeightedKind();

    public static IReadOnlyList<DataKind> All { get; } = [Counts, Points, Efficiencies, Profiles, Weighted];

    /// <summary>Its name in a status and in a checkpoint.</summary>
    public abstract string Name { get; }

    /// <summary>How ingest makes its batches.</summary>
    public abstract IBatchBuilder Batches { get; }

    /// <summary>The most replicates of a window, where the configuration names no number.</summary>
    public virtual int DefaultReplicates => 9_999;

    /// <summary>Whether its reference can follow the detector.</summary>
    public virtual bool CanTrack => false;

    /// <summary>The kind of the monitor that a status is of.</summary>
    public static DataKind Of(MonitorStatus status) =>
        All.FirstOrDefault(kind => kind.Name == status.Kind) ?? (status.Unbinned ? Points : Counts);

    /// <summary>The kind that data and their references are tested as. Counts beside weighted entries are entries of weight 1.</summary>
    /// <param name="histograms">The data first.</param>
    public static DataKind Of(params IReadOnlyList<HistogramData> histograms)
    {
        var own = MeasuredBatches.For(histograms[0]);
        var isWeighted = histograms.Any(histogram => MeasuredBatches.For(histogram) == MeasuredBatches.Weighted);
        var batches = own ?? (isWeighted ? MeasuredBatches.Weighted : null);
        return All.FirstOrDefault(kind => kind.Batches == batches) ?? Counts;
    }

    /// <summary>A file's histogram, as one window.</summary>
    /// <exception cref="InputException">It is not of this kind.</exception>
    public virtual WindowData DataOf(HistogramData histogram) => throw new InputException($"it is a histogram, not {Name}");

    /// <summary>Good data of this kind as a reference.</summary>
    public virtual Reference ReferenceOf(WindowData sample, string description) => throw new NotSupportedException(Name);

    /// <summary>A model on a grid as a reference.</summary>
    public virtual Reference ReferenceOf(Model model, Grid grid, string description) =>
        throw new RefusalException($"the kind {Name} is tested against good data, not against a model; give a reference");

    /// <summary>The methods that can test against a model, or against a sample.</summary>
    public abstract IReadOnlyList<string> Methods(bool isModel);

    /// <summary>All of a file, as one window.</summary>
    public abstract WindowData ReadData(DataFile file, Binning binning);

    /// <summary>All of a file, as a reference.</summary>
    public abstract Reference ReadReference(DataFile file, Binning binning, string name);

    /// <summary>The command that makes all of a file a running monitor's reference.</summary>
    public abstract UploadReference ReadUpload(DataFile file, Binning binning, UploadReference command);

    /// <summary>A model of the configuration as a reference.</summary>
    /// <returns>Null where the model could not be read.</returns>
    public abstract Reference? ModelReference(IModelSource source, Binning binning);

    public override string ToString() => Name;

    /// <summary>Brings a batch into the monitor's own form. The log may hold batches that were made under other settings.</summary>
    /// <exception cref="RefusalException">The batch does not fit.</exception>
    internal abstract BinnedBatch Conform(BinnedBatch batch, MonitorContext monitor);

    /// <summary>A conforming batch, ready to go into windows.</summary>
    internal abstract BatchPart PartOf(BinnedBatch batch, MonitorSettings settings);

    /// <summary>What a running total has added to an earlier one's counts and sums; null where it was reset.</summary>
    internal virtual BinnedBatch? Since(BinnedBatch total, long[] counts, IReadOnlyDictionary<string, double[]> sums)
    {
        var added = total.Counts.ToArray();
        TensorPrimitives.Subtract<long>(added, counts, added);
        return TensorPrimitives.Min<long>(added) < 0 ? null : total with { Counts = added };
    }

    /// <summary>What a window gathers beside its counts; null for nothing.</summary>
    /// <param name="settings">The monitor's.</param>
    internal virtual IWindowContent? NewContent(MonitorSettings settings) => null;

    /// <summary>What <see cref="IWindowContent.Save"/> gave.</summary>
    internal virtual IWindowContent? RestoreContent(ReadOnlySpan<byte> saved) => null;

    internal abstract WindowData DataOf(DataArrays arrays, MonitorContext monitor);

    /// <summary>Some windows as one.</summary>
    internal abstract DataArrays Pool(IReadOnlyList<KeptWindow> windows, MonitorContext monitor);

    /// <summary>The windows to learn from, without those that differ grossly from the rest.</summary>
    internal abstract List<KeptWindow> WithoutOutliers(List<KeptWindow> windows, MonitorContext monitor);

    /// <exception cref="RefusalException">The command's data do not fit.</exception>
    internal abstract DataArrays Uploaded(UploadReference command, MonitorContext monitor);

    /// <summary>The reference that pooled or uploaded data make.</summary>
    /// <exception cref="RefusalException">The data are not valid.</exception>
    internal abstract Reference ReferenceOf(DataArrays arrays, string description, MonitorContext monitor);

    /// <summary>The entries that stored data stand for; null for a model.</summary>
    internal virtual long? EntriesOf(DataArrays arrays, MonitorSettings settings) => arrays.Counts?.Sum();

    /// <summary>How far a window may differ from the label's reference beyond counting noise.</summary>
    internal virtual ToleranceModel ToleranceFor(WindowData data, LabelState label, MonitorContext monitor) => ToleranceModel.None;

    /// <summary>Which simulated nulls the label's windows may share; null where each draws its own.</summary>
    internal virtual NullKeeping? KeepingFor(LabelState label, MonitorContext monitor) => null;

    /// <summary>How good windows vary.</summary>
    internal virtual LearntTolerance LearnTolerance(List<KeptWindow> windows, MonitorContext monitor) => new(0, []);

    /// <summary>Takes note of how a window differs from the one before it, for advice on the tolerance.</summary>
    internal virtual void NoteVariation(KeptWindow before, KeptWindow now, LabelState label, MonitorContext monitor)
    {
    }

    /// <summary>What some cells of a window hold against a fixed reference. Null: its faults are not followed one by one.</summary>
    /// <param name="data">The window.</param>
    /// <param name="reference">The reference.</param>
    /// <param name="cells">The cells.</param>
    /// <param name="faulty">Further cells that say nothing of what is normal.</param>
    /// <param name="options">The mask and the tolerance.</param>
    internal virtual RegionMeasure? Measure(
        WindowData data, Reference reference, IReadOnlyList<CellBlock> cells, IReadOnlyList<CellBlock> faulty, TestOptions options) => null;

    /// <summary>The smallest faults that a window like the latest would show against the label's fixed reference.</summary>
    internal virtual SensitivityStatus? Sensitivity(WindowData latest, LabelState label, MonitorContext monitor, double chance) => null;

    /// <summary>A new tracker, or the one that gave some bytes. Only where <see cref="CanTrack"/>.</summary>
    internal virtual IWindowTracker Track(Grid grid, TrackerSettings settings, byte[]? saved) =>
        throw new NotSupportedException($"{Name} cannot be tracked");

    /// <summary>Good and faulty windows to plan with.</summary>
    internal abstract Scenario Plan(MonitorSettings settings, PlanOptions options);
}
