namespace GofStream.Stats.Tracking;

/// <summary>
/// Corrects a tracker whose first windows said too little of a detector that bursts. It acts only where the windows that were
/// accepted already have heavy tails, so a quiet detector that breaks in several places stays in alarm.
/// </summary>
internal sealed class Bursts
{
    /// <summary>So many new excesses within so many windows are the detector's habit, and not as many faults.</summary>
    private const int Many = 3, Within = 40;

    private const double HeavyTails = 1.25;

    /// <summary>An excess of more than this many times the others is not one of them.</summary>
    private const double Alike = 2;

    /// <summary>The latest windows with a new excess.</summary>
    private readonly List<Onset> onsets = [];

    /// <summary>Learns anew the cells whose deficit is only the end of a burst that was on when tracking began.</summary>
    public static void AcceptEnds(Watch watch, FaultList faults, Residuals window, bool[] cells)
    {
        foreach (var fault in faults.All.Where(fault => fault.Kind != FaultKind.WholeMap).ToArray())
        {
            var against = fault.Kind == FaultKind.Trend
                ? window with { Expected = watch.Anchor.Expected(watch.State, window.Size) }
                : window;
            var over = fault.Parts.FindAll(part => part.Side == Side.Deficit && HasFallenIntoLine(watch.State, part.Block, against, cells));
            foreach (var cell in over.SelectMany(part => watch.State.Grid.In(part.Block)))
            {
                watch.NewCells.Relearn(cell);
            }

            if (fault.Parts.RemoveAll(over.Contains) > 0 && fault.Parts.Count == 0)
            {
                faults.End(fault, FaultEnd.TakenAsNormal);
            }
        }
    }

    /// <summary>Takes one more window, and returns whether its excesses are to be learnt although they raise faults.</summary>
    public bool AreHabit(LearntState state, IEnumerable<Finding> findings)
    {
        Onset[] recent = [.. onsets.Where(onset => onset.Age < Within).TakeLast(Many).Select(onset => onset with { Age = onset.Age + 1 })];
        onsets.Clear();
        onsets.AddRange(recent);
        if (findings.Where(finding => finding.Side == Side.Excess).Max(finding => (double?)finding.Effect) is not { } effect)
        {
            return false;
        }

        onsets.Add(new Onset(Age: 0, effect));
        return onsets.Count >= Many && effect <= Alike * recent.Max(onset => onset.Effect)
            && state.Tails.Heaviness(Side.Excess) > HeavyTails;
    }

    public void Keep(StateArchive archive) =>
        archive.Keep(onsets, () => default, onset => new(archive.Keep(onset.Age), archive.Keep(onset.Effect)));

    /// <summary>Whether cells that are known to burst stood out from those around them, and are now level with them.</summary>
    private static bool HasFallenIntoLine(LearntState state, CellBlock block, Residuals residuals, bool[] cells)
    {
        const double StoodOut = 1.25, Level = 0.8;
        int[] inside = [.. state.Grid.In(block).Where(cell => cells[cell])];
        var trust = state.Trust.Weights(Side.Excess);
        if (inside.Length == 0 || (state.Tails.BurstSide() != Side.Excess && inside.Any(cell => trust[cell] >= CellTrust.Flickering)))
        {
            return false;
        }

        int[] around = [.. state.Grid.Around(block, reach: 2).Where(cell => cells[cell])];
        var surroundings = Quantile.Of(around.Length, index => residuals.Observed[around[index]], 0.25);
        return surroundings > 0
            && inside.Average(cell => residuals.Expected[cell]) > StoodOut * surroundings
            && Quantile.Of(inside.Length, index => residuals.Observed[inside[index]], 0.5) > Level * surroundings;
    }

    private readonly record struct Onset(int Age, double Effect);
}
