using GofStream.Contracts;
using GofStream.Monitor.Alerts;
using GofStream.Monitor.Evaluation;
using GofStream.Stats;

namespace GofStream.Monitor.Watches;

/// <summary>One window's way through a <see cref="FixedWatch"/>: further changes, the known faults, and then the rest of the map.</summary>
internal sealed class FixedRound
{
    /// <summary>The rest of the map agrees with the reference where its p-value is above this.</summary>
    private const double Agreement = 0.002;

    /// <summary>Where evidence has built up slowly, a region less sure than this may be a broad change's luckiest part.</summary>
    private const double SureRegion = 1e-4;

    private static readonly FaultKey WholeMap = new(AlertKind.Shape);

    private readonly FixedWatch watch;
    private readonly ClosedWindow window;
    private readonly double chance;
    private readonly FixedComparison comparison;
    private readonly List<FaultReport> reports = [];
    private readonly LocalFaults local;

    public FixedRound(FixedWatch watch, ClosedWindow window, double chance)
    {
        this.watch = watch;
        this.window = window;
        this.chance = chance;
        comparison = new FixedComparison(window);
        local = new LocalFaults(watch, window, comparison, reports);
    }

    private ChangeDetector Changes => watch.Changes;

    private double MinEffect => window.Monitor.Settings.MinEffect ?? 0;

    public ShapeVerdict Run()
    {
        var hasMapChanged = watch.IsInAlarm && TakeFurtherChanges();
        var faulty = local.Cells;
        local.Follow(chance);
        if (comparison.Without(faulty) is { } rest)
        {
            WatchRest(rest, faulty, hasMapChanged);
        }

        var isAnnounced = reports.Exists(report => report is FaultReport.Announced);
        watch.SinceChange = Math.Min(watch.SinceChange + 1, FurtherChanges.LongestWait);
        watch.Evidence = EvidenceOfAll();
        var level = Verdicts.LevelFor(watch.IsInAlarm);
        return new(comparison.Whole, level, isAnnounced || comparison.Whole.PValue <= level, reports);
    }

    /// <summary>Looks for a step from the windows before, and says whether there is one of the whole map.</summary>
    private bool TakeFurtherChanges()
    {
        var further = new FurtherChanges(watch, window, comparison, local, chance);
        var (regions, isOfWholeMap) = further.Find();
        foreach (var (region, ratioBefore) in regions)
        {
            if (!local.TryChange(region) && Changes.IsFiring)
            {
                local.Begin([region], Severity.Critical, ratioBefore);
            }
        }

        return isOfWholeMap;
    }

    private void WatchRest(TestResult rest, IReadOnlyList<CellBlock> faulty, bool hasMapChanged)
    {
        var wasFiring = Changes.IsFiring;
        var change = Changes.Observe(PValueOfEffect(rest), comparison.Shared, chance);
        Diagnosis Diagnose(int windows) => new(window, comparison, rest, faulty, windows);
        if (change == Change.Recovery)
        {
            var summary = watch.Faults.Count > 0 ? "The rest of the map agrees with the reference again" : Summaries.ShapeRecovered;
            reports.Add(new FaultReport.Ended(WholeMap, window.Finding(summary), HasRecovered: true));
        }
        else if (change != Change.None && !wasFiring)
        {
            Begin(Diagnose(Changes.Evidence!.Windows), faulty);
        }
        else if (change != Change.None || (wasFiring && hasMapChanged))
        {
            var finding = Diagnose(Changes.Evidence!.Windows).Finding();
            reports.Add(new FaultReport.Announced(WholeMap, change == Change.None ? Summaries.Again(finding) : finding, Changes.Severity));
            watch.SinceChange = hasMapChanged ? 0 : watch.SinceChange;
        }
        else if (wasFiring && rest.PValue <= Verdicts.LevelFor(isInAlarm: true) && Diagnose(windows: 1) is { Regions.Count: > 0 } now)
        {
            reports.Add(new FaultReport.Described(WholeMap, now.Finding()));
        }
    }

    private void Begin(Diagnosis diagnosis, IReadOnlyList<CellBlock> faulty)
    {
        if (MinEffect > 0 && diagnosis is { Regions.Count: 0, Contrast: null })
        {
            Changes.Dismiss(keepsEvidence: true);
            return;
        }

        var fresh = diagnosis.Regions.Where(region => !local.TryExtend(region)).ToList();
        var isExplained = fresh.Count == 0 && diagnosis.Regions.Count > 0;
        var isPlaced = diagnosis.Windows == 1 && (Changes.IsCritical || fresh.TrueForAll(region => region.PValue <= SureRegion));
        if (isExplained || (isPlaced && local.CanHold(fresh) && RestAgrees([.. faulty, .. diagnosis.Cells])))
        {
            local.Begin(fresh, Changes.Severity);
            Changes.Dismiss(keepsEvidence: false);
        }
        else if (!local.TryWiden(diagnosis.Finding()))
        {
            reports.Add(new FaultReport.Announced(WholeMap, diagnosis.Finding(), Changes.Severity));
            watch.SinceChange = 0;
        }
    }

    private bool RestAgrees(IReadOnlyList<CellBlock> faulty) => comparison.Without(faulty) is { } rest && PValueOfEffect(rest) > Agreement;

    /// <summary>A window that plainly differs, but nowhere by the least effect that matters, is no evidence.</summary>
    private double PValueOfEffect(TestResult result) =>
        result.Regions.Where(Diagnosis.IsClear).ToList() is [_, ..] clear && clear.TrueForAll(region => region.Effect() < MinEffect)
            ? 1
            : result.PValue;

    // The detector has the evidence on the rest of the map. While a local fault lasts, the window's own p-value shows that one.
    private Evidence? EvidenceOfAll()
    {
        var ofWindow = Math.Round(EvidenceScan.Of([new(-Math.Log(comparison.Whole.PValue), 0)]).Level, 2);
        return watch.Faults.Count > 0 && ofWindow > Changes.Evidence?.Level
            ? Changes.Evidence with { Level = ofWindow, Windows = 1 }
            : Changes.Evidence;
    }
}
