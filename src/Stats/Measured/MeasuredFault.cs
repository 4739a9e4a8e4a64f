using GofStream.Stats.Tracking;

namespace GofStream.Stats.Measured;

/// <summary>A fault that a <see cref="MeasuredTracker"/> follows on its own cells.</summary>
internal sealed class MeasuredFault
{
    private const int GoodWindowsToEnd = 3;

    // Standard errors from which a window is plainly not normal, and from which it has changed again.
    private const double PlainlyOff = 3;
    private const double PlainStep = 6;

    public required long Number { get; init; }

    public required FaultKind Kind { get; init; }

    public required List<Region> Regions { get; set; }

    /// <summary>The relative change of its first region when it was last announced.</summary>
    public required double Change { get; set; }

    public int Changes { get; set; }

    public int GoodWindows { get; set; }

    public IReadOnlyList<CellBlock> Blocks => Regions.ConvertAll(region => region.Block);

    public TrackedFault Report() =>
        new(Number, Kind, [.. Regions], IsCritical: Kind != FaultKind.Trend, IsShowing: GoodWindows == 0, Changes);

    /// <summary>Takes what a window has in each region, and says whether the fault has ended.</summary>
    /// <param name="measure">Null where the window says nothing of a block.</param>
    /// <param name="minEffect">A difference below half of this fraction is none.</param>
    public bool Observe(Func<CellBlock, (Region Region, double Error)?> measure, double minEffect)
    {
        var measures = Regions.ConvertAll(region => measure(region.Block));
        Regions = [.. Regions.Zip(measures, (before, now) => now is null ? before : now.Value.Region with { PValue = before.PValue })];
        if (measures[0] is not ({ Value.Change: var change }, var error))
        {
            return false;
        }

        bool IsNormal((Region Region, double Error)? now) =>
            now is null || Math.Abs(now.Value.Region.Value!.Change) < Math.Max(PlainlyOff * now.Value.Error, minEffect / 2);
        var isGood = measures.TrueForAll(IsNormal) && Math.Abs(change) < Math.Abs(change - Change);
        GoodWindows = isGood ? GoodWindows + 1 : 0;
        var step = Math.Abs(change - Change);
        if (!isGood && Kind != FaultKind.Trend && step > Math.Max(PlainStep * error, Math.Abs(Change) / 2)
            && (Math.Abs(change) > Math.Abs(Change) || change * Change < 0))
        {
            Change = change;
            Changes++;
        }

        return GoodWindows >= GoodWindowsToEnd;
    }
}
