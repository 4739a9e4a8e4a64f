using GofStream.Contracts;
using GofStream.Ingest;
using GofStream.Monitor.Evaluation;
using GofStream.Monitor.References;
using GofStream.Stats;

namespace GofStream.Monitor.Alerts;

/// <summary>Works out what is wrong, for an alert.</summary>
internal static class Diagnosis
{
    /// <summary>A region is only blamed where looking everywhere finds one as striking this seldom.</summary>
    private const double RegionLevel = 0.01;

    /// <summary>Further regions need more: masking an alert's regions would take good cells with them.</summary>
    private const double FurtherRegionLevel = 1e-4;

    private const int ReplicatesForRegions = 199;

    /// <param name="isEvent">Whether an event goes out. If not, a window that cannot say where the fault is gives null.</param>
    public static Finding? Shape(MonitorContext monitor, WindowTest test, Result result, bool isEvent)
    {
        var label = test.Label;
        var reference = label.Reference(monitor)!;
        var data = test.Data;
        var shape = test.Shape!;
        var windows = 1;
        if (!shape.Regions.Where(IsClear).Any())
        {
            if (!isEvent)
            {
                return null;
            }

            (data, shape, windows) = Pooled(monitor, test, reference);
        }

        var regions = shape.Regions.Where(IsClear).Select(region => Verdicts.Named(Verdicts.From(region), monitor.Grid)).ToArray();
        var contrast = reference.Contrast(data, monitor.Settings.Columns);
        contrast = contrast is null ? null : WithAdvice(contrast, result.Notes?.FirstOrDefault(BinLabels.IsOfNew));
        var summary = regions.Length > 0
            ? Summaries.Regions(regions, monitor.Grid!, monitor.Settings.Columns) + (contrast is null ? "" : $". {contrast}")
            : contrast ?? Summaries.Diffuse(shape.EffectSize);
        summary = WithAdvice(Summaries.Over(summary, windows), ToleranceAdvice.Shape(monitor.Settings, label));
        return new(result.Window.End, summary, result.Id, regions.Length > 0 ? regions : null);
    }

    public static Finding Rate(MonitorContext monitor, WindowTest test, Result result)
    {
        var windows = test.Label.RateChanges.Evidence!.Windows;
        var summary = Summaries.Rate(result.Rate!) + (windows > 1 ? $"; it has been off for about {windows} windows" : "");
        return new(result.Window.End, WithAdvice(summary, ToleranceAdvice.Rate(monitor.Settings, test.Label)), result.Id);
    }

    private static bool IsClear(Region region, int rank) => region.PValue <= (rank == 0 ? RegionLevel : FurtherRegionLevel);

    private static string WithAdvice(string summary, string? advice) =>
        advice is null ? summary : $"{summary}. {advice.TrimEnd('.')}";

    /// <summary>A change too small to place in one window shows in the sum of those that gave the evidence.</summary>
    private static (WindowData, TestResult, int Windows) Pooled(MonitorContext monitor, WindowTest test, Reference reference)
    {
        var windows = KeptWindow.Summable(test.Label.Recent.TakeLast(test.Label.ShapeChanges.Evidence!.Windows));
        if (windows.Count < 2)
        {
            return (test.Data, test.Shape!, 1);
        }

        var data = monitor.Kind.DataOf(monitor.Kind.Pool(windows, monitor), monitor);
        if (monitor.Grid is null)
        {
            // Without cells, no test could find a region.
            return (data, test.Shape!, windows.Count);
        }

        var options = monitor.Options(test.Seed) with
        {
            MaxReplicates = ReplicatesForRegions,
            Tolerance = monitor.Kind.ToleranceFor(data, test.Label, monitor).Tolerance,
        };
        try
        {
            return (data, reference.Test(data, options), windows.Count);
        }
        catch (RefusalException)
        {
            return (test.Data, test.Shape!, 1);
        }
    }
}
