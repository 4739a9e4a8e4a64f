using GofStream.Contracts;
using GofStream.Monitor.Alerts;
using GofStream.Monitor.Evaluation;
using GofStream.Monitor.References;
using GofStream.Stats;

namespace GofStream.Monitor.Watches;

/// <summary>What one window does to the local faults of a <see cref="FixedWatch"/>.</summary>
internal sealed class LocalFaults(FixedWatch watch, ClosedWindow window, FixedComparison comparison, List<FaultReport> reports)
{
    /// <summary>More faults than this at once are a change of the whole map.</summary>
    private const int Most = 16;

    /// <summary>So are faults that cover more than this share of it.</summary>
    private const double LargestShare = 0.25;

    /// <summary>A region that is off by a smaller factor may be the edge of a broad change.</summary>
    private const double LeastFactor = 1.25;

    /// <summary>One that is off by a larger factor is not.</summary>
    private const double GrossFactor = 2;

    /// <summary>The standard deviations in one window that make a warning critical, beyond those that the budget asks for.</summary>
    private const double CriticalMargin = 2;

    /// <summary>The faults that this window has begun or changed.</summary>
    private readonly HashSet<LocalFault> fresh = [];

    public IReadOnlyList<CellBlock> Cells => [.. watch.Faults.SelectMany(fault => fault.Cells)];

    private MonitorContext Monitor => window.Monitor;

    /// <summary>Whether regions are few, small and gross enough to be followed each on its own.</summary>
    public bool CanHold(IReadOnlyList<Region> regions) => regions.Count > 0
        && watch.Faults.Count + regions.Count <= Most
        && regions.Sum(region => (double)region.Block.Cells) <= LargestShare * Monitor.Cells
        && regions.All(region => region.Factor() >= LeastFactor)
        && Measure([.. regions.Select(region => region.Block)]) is not null;

    /// <summary>Ends, escalates or describes each fault that was there before this window.</summary>
    public void Follow(double chance)
    {
        var measured = watch.Faults.Except(fresh).Select(fault => (Fault: fault, Measure: MeasureOf(fault, fault.Cells))).ToList();
        foreach (var (fault, measure) in measured.Where(each => each.Measure is not null))
        {
            if (fault.Observe(measure!.Value, Monitor.Settings.MinEffect ?? 0, watch.Changes.IsFiring))
            {
                End(fault);
            }
            else if (!fault.IsCritical && Math.Abs(measure.Value.DeviationFrom(1)) > Math.Sqrt(-2 * Math.Log(chance)) + CriticalMargin)
            {
                fault.IsCritical = true;
                reports.Add(new FaultReport.Announced(KeyOf(fault), Describe(fault), Severity.Critical));
            }
            else if (fault.IsShowing)
            {
                reports.Add(new FaultReport.Described(KeyOf(fault), Describe(fault)));
            }
        }
    }

    /// <summary>Makes a fault of each region, or of each group that touch and are off the same way.</summary>
    public void Begin(IReadOnlyList<Region> regions, Severity severity, double normalRatio = 1)
    {
        var begun = new List<(LocalFault Fault, bool IsExcess)>();
        foreach (var region in regions)
        {
            var fault = begun.Find(each => each.IsExcess == region.IsExcess && each.Fault.Touches(region.Block)).Fault;
            if (fault is null)
            {
                fault = new()
                {
                    Number = ++watch.FaultsMade,
                    Blocks = [],
                    FaultyRatio = normalRatio,
                    NormalRatio = normalRatio,
                    IsCritical = severity == Severity.Critical,
                    IsRelapse = watch.Changes.Probation > 0,
                };
                begun.Add((fault, region.IsExcess));
                watch.Faults.Add(fault);
            }

            fault.Blocks.Add(new(region.Block, region.PValue));
        }

        foreach (var (fault, _) in begun)
        {
            Renew(fault);
            reports.Add(new FaultReport.Announced(KeyOf(fault), Describe(fault), severity));
        }
    }

    /// <summary>Gives a sudden further change to the fault that it lies in, if any.</summary>
    public bool TryChange(Region region)
    {
        if (watch.Faults.Find(fault => fault.Overlaps(region.Block)) is not { } fault)
        {
            return false;
        }

        // A fault that began in the middle of a window is only seen whole in the next.
        var isNews = !fresh.Contains(fault) && (fault.Windows > 1 || !fault.IsCritical || region.IsExcess != fault.IsExcess);
        fault.Blocks.RemoveAll(each => each.Block == region.Block);
        fault.Blocks.Insert(0, new(region.Block, region.PValue));
        fault.Blocks.RemoveRange(Math.Min(fault.Blocks.Count, Most), Math.Max(fault.Blocks.Count - Most, 0));
        fault.Windows += fresh.Contains(fault) ? 0 : 1;
        fault.IsCritical = true;
        Renew(fault);
        reports.Add(isNews
            ? new FaultReport.Announced(KeyOf(fault), Summaries.Again(Describe(fault)), Severity.Critical)
            : new FaultReport.Described(KeyOf(fault), Describe(fault)));
        return true;
    }

    /// <summary>Gives a region to the fault beside it, if it has been off the same way all along and was only not found.</summary>
    public bool TryExtend(Region region)
    {
        if (watch.Faults.Find(fault => fault.IsExcess == region.IsExcess && fault.Touches(region.Block)) is not { } fault)
        {
            return false;
        }

        var earlier = KeptWindow.Summable(window.Label.Recent.SkipLast(1).TakeLast((int)Math.Min(fault.Windows - 1, int.MaxValue)));
        if (earlier.Count == 0 || Measure([region.Block], comparison.Pool(earlier)) is not { } before
            || Math.Abs(before.DeviationFrom(region.Ratio())) > Math.Abs(before.DeviationFrom(1)))
        {
            return false;
        }

        fault.Blocks.Add(new(region.Block, region.PValue));
        reports.Add(new FaultReport.Described(KeyOf(fault), Describe(fault)));
        return true;
    }

    /// <summary>Takes a mild fault for the first sign of the broad change that has now shown, if both began together.</summary>
    public bool TryWiden(Finding finding)
    {
        var changes = watch.Changes;
        var first = watch.Faults.Find(fault =>
            RegionMath.Factor(fault.FaultyRatio, 1) < GrossFactor && fault.Windows <= 2 * changes.WindowsOfFault);
        if (first is null || changes.WindowsOfFault == 1)
        {
            return false;
        }

        watch.Faults.Remove(first);
        changes.IsCritical = first.IsCritical;
        reports.Add(new FaultReport.Widened(KeyOf(first), finding));
        return true;
    }

    /// <summary>What some cells hold outside the known faults.</summary>
    public RegionMeasure? Measure(IReadOnlyList<CellBlock> cells, WindowData? data = null) => comparison.Measure(cells, Cells, Cells, data);

    private static FaultKey KeyOf(LocalFault fault) => new(AlertKind.Shape, fault.Number);

    // A region may enclose an older fault, whose cells stay that one's.
    private RegionMeasure? MeasureOf(LocalFault fault, IReadOnlyList<CellBlock> cells) =>
        comparison.Measure(cells, Cells, [.. watch.Faults.TakeWhile(older => older != fault).SelectMany(older => older.Cells)]);

    private void Renew(LocalFault fault)
    {
        fault.FaultyRatio = MeasureOf(fault, fault.Cells)?.Ratio ?? fault.FaultyRatio;
        fault.Proof = 0;
        fresh.Add(fault);
        watch.SinceChange = 0;
    }

    private void End(LocalFault fault)
    {
        watch.Faults.Remove(fault);
        watch.Changes.BeginProbation();
        var summary = fault.Remedied > 0 || !watch.IsInAlarm
            ? Summaries.ShapeRecovered
            : Summaries.RegionRecovered(fault.Cells[0], Monitor.Grid!);
        reports.Add(new FaultReport.Ended(KeyOf(fault), window.Finding(summary), HasRecovered: true));
    }

    private Finding Describe(LocalFault fault)
    {
        RegionVerdict[] regions =
            [.. fault.Blocks.Select(each => MeasureOf(fault, [each.Block]).GetValueOrDefault().ToVerdict(each.Block, each.PValue))];
        return Diagnosis.Of(window, Summaries.Regions(regions, Monitor.Grid!, Monitor.Settings.Columns), regions);
    }
}
