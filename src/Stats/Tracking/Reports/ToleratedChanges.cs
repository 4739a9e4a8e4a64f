namespace GofStream.Stats.Tracking;

/// <summary>Remembers the regions that were far from their usual level without a fault, such as a module that always bursts.</summary>
internal sealed class ToleratedChanges(Rectangles rectangles, int memory)
{
    private const int MostKept = 8;
    private const double LargeEffect = 0.5;

    /// <summary>The p-value against plain counting noise from which a change is real.</summary>
    private const double Real = 1e-9;

    private readonly List<ToleratedChange> changes = [];
    private double windows;

    /// <summary>The most frequent first.</summary>
    public IReadOnlyList<ToleratedChange> All => [.. changes.Select(change => change with { Share = change.Share / windows })];

    public void Learn(Residuals window, bool[] live)
    {
        var decay = 1 - (1.0 / memory);
        windows = (decay * windows) + 1;
        var before = changes.ConvertAll(change => change with { Share = decay * change.Share });
        var counted = new HashSet<int>();
        foreach (var finding in Find(window, live))
        {
            var index = before.FindIndex(change => change.Block.Overlaps(finding.Block) && (change.Ratio > 1) == (finding.Ratio > 1));
            if (index < 0)
            {
                index = before.Count;
                before.Add(new ToleratedChange(finding.Block, finding.Ratio, 0));
            }

            var known = before[index];
            if (Math.Abs(finding.Ratio - 1) * finding.Block.Cells > Math.Abs(known.Ratio - 1) * known.Block.Cells)
            {
                known = known with { Block = finding.Block, Ratio = finding.Ratio };
            }

            before[index] = known with { Share = known.Share + (counted.Add(index) ? 1 : 0) };
        }

        // One that was seen once is forgotten after about a memory.
        changes.Clear();
        changes.AddRange(before.Where(change => change.Share > 1 / Math.E).OrderByDescending(change => change.Share).Take(MostKept));
    }

    public void Keep(StateArchive archive)
    {
        archive.Keep(
            changes, () => default, change => new(archive.Keep(change.Block), archive.Keep(change.Ratio), archive.Keep(change.Share)));
        windows = archive.Keep(windows);
    }

    private List<Finding> Find(Residuals window, bool[] live)
    {
        const double FarOff = 25;
        var isAnyFarOff = false;
        for (var cell = 0; cell < live.Length && !isAnyFarOff; cell++)
        {
            var usual = window.Usual[cell];
            var isLarge = live[cell] && Math.Abs(window.Observed[cell] - usual) > LargeEffect * usual;
            isAnyFarOff = isLarge && CountDeviance.Rough(window.Observed[cell], usual) > FarOff;
        }

        if (!isAnyFarOff)
        {
            return [];
        }

        var normal = new TailCurves(new TailModel(rectangles, memory).Curves(), rectangles.GroupsInUse, share: 1);
        var criteria = new Criteria(normal, Real, LargeEffect, Margin: 0);
        var counting = new NoiseModel(rectangles, memory);
        var trusted = new CellTrust(live.Length, memory);
        return new RegionScan(rectangles, window with { Expected = window.Usual }, counting, trusted, live, criteria).Findings();
    }
}
