using GofStream.Contracts;
using GofStream.Monitor.Alerts;
using GofStream.Monitor.Commands;
using GofStream.Monitor.Evaluation;
using GofStream.Monitor.Labels;
using GofStream.Stats;
using GofStream.Stats.Tracking;
using Finding = GofStream.Monitor.Alerts.Finding;

namespace GofStream.Monitor.Watches;

/// <summary>What a tracker finds, in the words and types of the messages.</summary>
internal static class TrackedMessages
{
    public static FaultKey KeyOf(FaultKind kind, long number) => new(kind == FaultKind.Trend ? AlertKind.Trend : AlertKind.Shape, number);

    public static Finding Describe(TrackedFault fault, string? contrast, ClosedWindow window)
    {
        RegionVerdict[] regions = [.. fault.Regions.Select(Verdicts.From)];
        var where = regions.Length > 0 ? Summaries.Regions(regions, window.Monitor.Grid!, window.Monitor.Settings.Columns) : contrast;
        var since = window.Label.Current is { } anchor ? $" since {Words.Time(anchor.Created)}" : "";
        string?[] sentences = fault.Kind switch
        {
            FaultKind.Trend => [$"A slow change{since}", where],
            FaultKind.WholeMap when contrast is null => ["The whole map has changed", where],
            _ => [where ?? "The shape differs from that of recent windows"],
        };
        return window.Finding(string.Join(". ", sentences.OfType<string>()), regions);
    }

    /// <param name="fault">A fault that is over.</param>
    /// <param name="when">The time and the result that ended it.</param>
    /// <param name="label">Whose it was.</param>
    /// <param name="monitor">The monitor.</param>
    public static FaultReport Of(EndedFault fault, Finding when, LabelState label, MonitorContext monitor)
    {
        var key = KeyOf(fault.Kind, fault.Number);
        var place = label.Incidents.Find(key)?.Alert.Regions is [var region, ..] && fault.Kind != FaultKind.WholeMap
            ? Masks.BlockOf(region.X, region.Y)
            : (CellBlock?)null;
        var summary = fault.Reason switch
        {
            FaultEnd.Recovered when place is { } block => Summaries.RegionRecovered(block, monitor.Grid!),
            FaultEnd.Recovered => "The data are as they were again",
            FaultEnd.Masked => "The cells are masked",
            FaultEnd.Adopted => "The present state was adopted as normal",
            FaultEnd.TakenAsNormal => "The change has lasted, and is now taken as normal",
            _ => "Trends were switched off in the configuration",
        };
        return new FaultReport.Ended(key, when with { Summary = summary }, HasRecovered: fault.Reason == FaultEnd.Recovered);
    }

    public static SensitivityStatus Of(Sensitivity sensitivity) =>
        SensitivityWords.Complete(Of(sensitivity.Cell), Of(sensitivity.Block), sensitivity.BlockCells) with
        {
            WholeMap = Of(sensitivity.WholeMap),
            Distrusted = [.. sensitivity.Distrusted.Select(cells =>
                new DistrustedCells(X(cells.Block), Y(cells.Block), Words.Round(cells.Excess, 2), Words.Round(cells.Deficit, 2)))],
            Tolerated = [.. sensitivity.Tolerated.Select(change =>
                new Contracts.ToleratedChange(
                    X(change.Block), Y(change.Block), Words.Round(change.Ratio, 2), Words.Round(change.Share, 2)))],
        };

    private static Contracts.SmallestFault Of(Stats.Tracking.SmallestFault fault) =>
        new(Rounded(fault.Excess), Rounded(fault.Deficit), Rounded(fault.LastingExcess), Rounded(fault.LastingDeficit));

    private static double? Rounded(double? size) => size is { } known && double.IsFinite(known) ? Words.Round(known, 2) : null;

    private static int[] X(CellBlock block) => [block.X0, block.X1];

    private static int[] Y(CellBlock block) => [block.Y0, block.Y1];
}
