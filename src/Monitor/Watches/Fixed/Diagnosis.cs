using GofStream.Contracts;
using GofStream.Ingest;
using GofStream.Monitor.Alerts;
using GofStream.Monitor.Evaluation;
using GofStream.Monitor.References;
using GofStream.Stats;

namespace GofStream.Monitor.Watches;

/// <summary>Where and how the map outside the known faults differs from a fixed reference.</summary>
internal sealed class Diagnosis
{
    /// <summary>A region is only blamed where looking everywhere finds one as striking this seldom.</summary>
    private const double RegionLevel = 0.01;

    /// <summary>Further regions need more: masking an alert's regions would take good cells with them.</summary>
    private const double FurtherRegionLevel = 1e-4;

    private readonly ClosedWindow window;
    private readonly TestResult result;

    /// <param name="window">The latest window.</param>
    /// <param name="comparison">Its comparison.</param>
    /// <param name="rest">Its test without the known faults.</param>
    /// <param name="faulty">Their cells.</param>
    /// <param name="windows">The latest windows that gave the evidence. A change too small to place in one shows in their sum.</param>
    public Diagnosis(ClosedWindow window, FixedComparison comparison, TestResult rest, IReadOnlyList<CellBlock> faulty, int windows)
    {
        this.window = window;
        result = rest;
        var data = window.Data;
        var kept = KeptWindow.Summable(window.Label.Recent.TakeLast(windows));
        if (kept.Count > 1 && !rest.Regions.Where(IsClear).Any())
        {
            // Without cells, no test could find a region.
            var pooled = comparison.Pool(kept);
            if ((window.Monitor.Grid is null ? rest : comparison.TestPooled(pooled, faulty)) is { } ofPooled)
            {
                data = pooled;
                result = ofPooled;
                Windows = kept.Count;
            }
        }

        var settings = window.Monitor.Settings;
        Regions = [.. result.Regions.Where(IsClear).Where(region => !(region.Effect() < settings.MinEffect))];
        if (comparison.Reference.Contrast(data, settings.Columns) is { } contrast)
        {
            Contrast = Summaries.WithAdvice(contrast, window.Notes.FirstOrDefault(BinLabels.IsOfNew));
        }
    }

    /// <summary>The windows that it rests on.</summary>
    public int Windows { get; } = 1;

    public IReadOnlyList<Region> Regions { get; }

    public IEnumerable<CellBlock> Cells => Regions.Select(region => region.Block);

    /// <summary>How the data differ, where regions cannot say it.</summary>
    public string? Contrast { get; }

    public static bool IsClear(Region region, int rank) => region.PValue <= (rank == 0 ? RegionLevel : FurtherRegionLevel);

    /// <summary>A finding, with advice where the tolerance seems too small.</summary>
    public static Finding Of(ClosedWindow window, string summary, RegionVerdict[] regions)
    {
        var advice = ToleranceAdvice.Shape(window.Monitor.Settings, window.Label);
        return window.Finding(Summaries.WithAdvice(summary, advice), regions);
    }

    public Finding Finding()
    {
        var monitor = window.Monitor;
        RegionVerdict[] regions = [.. Regions.Select(Verdicts.From)];
        var summary = regions.Length > 0
            ? Summaries.Regions(regions, monitor.Grid!, monitor.Settings.Columns) + (Contrast is null ? "" : $". {Contrast}")
            : Contrast ?? Summaries.Diffuse(result.EffectSize, window.Data);
        return Of(window, Summaries.Over(summary, Windows), regions);
    }
}
