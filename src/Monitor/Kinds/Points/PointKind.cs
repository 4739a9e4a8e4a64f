using GofStream.Contracts;
using GofStream.Ingest;
using GofStream.Monitor.Planning;
using GofStream.Monitor.References;
using GofStream.Stats;

namespace GofStream.Monitor.Kinds;

/// <summary>Events as points, in any number of dimensions and with no bins.</summary>
internal sealed class PointKind : DataKind
{
    /// <summary>The name of the coordinates among <see cref="DataArrays.Values"/>.</summary>
    public const string Coordinates = "points";

    /// <summary>The points of a reference, in units of the most that one window may have.</summary>
    private const int WindowsOfPoints = 10;

    public override string Name => "points";

    public override IBatchBuilder Batches => PointBatches.Builder;

    public override int DefaultReplicates => 999;

    public override IReadOnlyList<string> Methods(bool isModel) => isModel ? GoodnessOfFit.PointMethods : TwoSample.PointMethods;

    public override WindowData ReadData(DataFile file, Binning binning) =>
        new PointData(new Points(binning.Columns.Count, file.ReadPoints(binning)));

    public override Reference ReadReference(DataFile file, Binning binning, string name)
    {
        var (coordinates, missing) = file.ReadEvents(binning);
        return UnbinnedReference.Of(coordinates, binning.Columns.Count, $"the events of {name}", missing);
    }

    public override UploadReference ReadUpload(DataFile file, Binning binning, UploadReference command)
    {
        var (coordinates, missing) = file.ReadEvents(binning);
        return command with { Points = coordinates, Missing = missing.Missing };
    }

    public override Reference? ModelReference(IModelSource source, Binning binning) =>
        source.ReadForPoints(binning.Columns.Count) is { } model
            ? UnbinnedReference.Of(model, $"the {(model.HasFittedParameters ? "fitted " : "")}model {source.Name}", model.ToString())
            : null;

    internal override BinnedBatch Conform(BinnedBatch batch, MonitorContext monitor) =>
        batch.X is null && batch.Counts.IsEmpty && batch.Points.Length % monitor.Settings.Dimensions == 0
            ? batch
            : throw new RefusalException($"the monitor is unbinned, and needs events with {string.Join(", ", monitor.Settings.Columns)}");

    internal override BatchPart PartOf(BinnedBatch batch, MonitorSettings settings) => new PointsPart(batch, settings.Dimensions);

    internal override IWindowContent NewContent(MonitorSettings settings) => new PointSample(settings.Dimensions, settings.MaxEvents);

    internal override IWindowContent RestoreContent(ReadOnlySpan<byte> saved) => PointSample.Restore(saved);

    internal override WindowData DataOf(DataArrays arrays, MonitorContext monitor) =>
        new PointData(new Points(monitor.Settings.Dimensions, arrays.Values[Coordinates])) { Missing = arrays.Missing };

    internal override DataArrays Pool(IReadOnlyList<KeptWindow> windows, MonitorContext monitor)
    {
        var pooled = Limited([.. windows.SelectMany(window => window.Values[Coordinates])], monitor.Settings);
        return pooled with { Missing = KeptWindow.PoolMissing(windows) };
    }

    // On bins that hold equal shares of all the windows' points, whatever the tails, a window's counts are screened as any others.
    internal override List<KeptWindow> WithoutOutliers(List<KeptWindow> windows, MonitorContext monitor)
    {
        var bins = new QuantileBins(PointData.Of(DataOf(Pool(windows, monitor), monitor)));
        ScreenedMap MapOf(QuantileView view) => new(view.Grid, window => view.Count(PointData.Of(window.ToData(monitor))));
        return OutlierScreen.WithoutOutliers(windows, [.. bins.Views.Select(MapOf)]);
    }

    internal override DataArrays Uploaded(UploadReference command, MonitorContext monitor) =>
        command is { Points: { } points, Counts: null, Probabilities: null }
            ? Limited(UnbinnedReference.Checked([.. points], monitor.Settings.Dimensions), monitor.Settings) with
            {
                Missing = command.Missing is >= 0 and <= Histogram.MaxEntries and var missing
                    ? new(missing, missing + (points.Count / monitor.Settings.Dimensions))
                    : null,
            }
            : throw new RefusalException("an unbinned monitor needs points");

    internal override Reference ReferenceOf(DataArrays arrays, string description, MonitorContext monitor) =>
        UnbinnedReference.Of(arrays.Values[Coordinates], monitor.Settings.Dimensions, description, arrays.Missing);

    internal override long? EntriesOf(DataArrays arrays, MonitorSettings settings) =>
        arrays.Values[Coordinates].Length / settings.Dimensions;

    internal override Scenario Plan(MonitorSettings settings, PlanOptions options) => new EventScenario(settings, options);

    private static DataArrays Limited(double[] coordinates, MonitorSettings settings) => new()
    {
        Values = new Dictionary<string, double[]>
        {
            [Coordinates] = PointSample.Draw(coordinates, settings.Dimensions, WindowsOfPoints * settings.MaxEvents, seed: 0),
        },
    };
}
