namespace GofStream.Stats.Tracking;

/// <summary>Follows slow changes, so that they raise no fault of shape, and reports those that get too far from the anchor.</summary>
internal sealed class Trends(int cells)
{
    /// <summary>The p-value at which a small change is followed. A mistake costs only a little precision.</summary>
    private const double FollowedAt = 0.01;

    /// <summary>A step fills the short sums within so many windows, and then shows its full size.</summary>
    private const int WindowsToWait = 4;

    /// <summary>A trend over this part of the cells takes all further regions as its own.</summary>
    private const double Broad = 0.125;

    private int windowsWaited;

    public Anchor Anchor { get; } = new(cells);

    /// <summary>Takes a change that is certain but below the least effect into the shape, before its lag can grow into a fault.</summary>
    /// <param name="state">What is known of good windows.</param>
    /// <param name="window">The scan of the latest window.</param>
    /// <param name="brief">That of the short sums.</param>
    /// <param name="lasting">That of the long sums.</param>
    public void FollowSmallChange(LearntState state, RegionScan window, RegionScan brief, RegionScan lasting)
    {
        if (lasting.Strongest is not { } strongest || strongest.LogPValue > Math.Log(FollowedAt))
        {
            windowsWaited = 0;
            return;
        }

        var (block, side) = (lasting.Refine(strongest).Block, strongest.Side);
        var ratio = brief.Measure(block, side).Ratio;
        var effect = Residuals.Sign(side) * (ratio - 1) / state.Settings.MinEffect;
        var latest = Residuals.Sign(side) * (window.Measure(block, side).Ratio - 1) / state.Settings.MinEffect;
        if (++windowsWaited < WindowsToWait || !(effect is > 0.3 and < 0.9 && latest < 1))
        {
            return;
        }

        foreach (var cell in state.Grid.In(block).Where(cell => lasting.Live[cell]))
        {
            state.Shape.Rescale(cell, ratio);
            Anchor.Hold(cell, ratio);
            foreach (var sums in state.Recent)
            {
                sums.Accept(cell);
            }
        }
    }

    /// <summary>Compares the long sums with the anchor, and begins, extends and ends trends.</summary>
    /// <param name="state">What is known of good windows.</param>
    /// <param name="faults">The open faults.</param>
    /// <param name="recent">The long sums.</param>
    /// <param name="cells">The cells that are not masked.</param>
    /// <param name="chance">The chance of a false alarm that this window may take.</param>
    public void Judge(LearntState state, FaultList faults, Residuals recent, bool[] cells, double chance)
    {
        if (state.Settings.TrendLimit is not { } limit)
        {
            return;
        }

        var sums = state.Recent[^1];
        var criteria = new Criteria(state.Curves(LearntState.TrendShare, sums.Windows), chance, limit, Margin: 1.5);
        var live = faults.Outside(FaultKind.Trend, faults.Outside(FaultKind.Local, cells));
        var search = new RegionSearch(
            state.Rectangles, fitted => Anchor.Compare(state, recent, sums.Noise, fitted), sums.Noise, state.Trust, live, criteria);
        var follower = new FaultFollower(state, search.Last.Residuals, sums.Noise, criteria, state.Shape.TypicalScale / recent.Size);
        bool[] free = [.. cells];
        foreach (var fault in faults.Of(FaultKind.Trend))
        {
            follower.Follow(fault, free);
        }

        var begun = default(OpenFault);
        foreach (var finding in search.Findings)
        {
            var open = faults.Of(FaultKind.Trend).Find(fault => fault.Touches(finding) || IsBroad(state.Grid, fault));
            follower.Add(open ?? (begun ??= faults.Begin(FaultKind.Trend)), finding, live);
        }

        faults.Of(FaultKind.Trend).FindAll(fault => fault.Parts.Count == 0).ForEach(fault => faults.End(fault, FaultEnd.Recovered));
        if (faults.Of(FaultKind.Trend) is [_, ..] trends)
        {
            follower.FindFurtherChanges(trends, cells);
        }
    }

    public void Keep(StateArchive archive)
    {
        Anchor.Keep(archive);
        windowsWaited = archive.Keep(windowsWaited);
    }

    private static bool IsBroad(Grid grid, OpenFault fault) => fault.Blocks.Sum(block => (double)block.Cells) > Broad * grid.Cells;
}
