namespace GofStream.Stats.Tracking;

/// <summary>Takes open faults through one more window: whether each part still shows, and what is reported of it.</summary>
/// <param name="state">What is known of good windows.</param>
/// <param name="residuals">The comparison.</param>
/// <param name="noise">Its noise.</param>
/// <param name="criteria">What a new fault would need in it.</param>
/// <param name="perWindow">What turns the comparison into the entries of one window.</param>
internal sealed class FaultFollower(LearntState state, Residuals residuals, NoiseModel noise, Criteria criteria, double perWindow = 1)
{
    public Residuals Residuals => residuals;

    public Criteria Criteria => criteria;

    /// <summary>That of the most significant part that showed.</summary>
    public double LogPValue { get; private set; }

    /// <summary>Drops the parts that have ended, and returns them.</summary>
    /// <param name="fault">The fault.</param>
    /// <param name="free">The cells that are not masked or in an older fault. The fault takes its own out.</param>
    public List<FaultPart> Follow(OpenFault fault, bool[] free)
    {
        var over = new List<FaultPart>();
        fault.Age++;
        fault.IsShowing = false;
        foreach (var (part, cells) in fault.Claim(state.Grid, free))
        {
            var now = Measure(part, cells);
            var group = state.Rectangles.GroupOf(state.Rectangles.SizeOf(part.Block));
            var level = criteria.Tails.Level(part.Side, group, now.Effect, criteria.Chance);
            if (cells.Length > 0 && part.Follow(now, level, criteria.MinEffect, state.Tails.BurstSide() == part.Side) < 0)
            {
                fault.IsShowing = true;
                fault.IsCritical |= fault.Kind != FaultKind.Trend && criteria.IsMet(now);
                LogPValue = Math.Min(LogPValue, now.LogPValue);
            }

            part.Describe(cells, residuals, perWindow, now.LogPValue);
            if (cells.Length == 0 || part.HasEnded)
            {
                over.Add(part);
            }
        }

        fault.Run = fault.IsShowing ? fault.Run + 1 : 0;
        fault.IsFlicker &= fault.Run < 3;
        fault.Parts.RemoveAll(over.Contains);
        return over;
    }

    /// <summary>Adds a part to a fault.</summary>
    public FaultPart Add(OpenFault fault, Finding finding, bool[] live)
    {
        var part = new FaultPart(finding);
        int[] cells = [.. state.Grid.In(finding.Block).Where(cell => live[cell])];
        part.Describe(cells, residuals, perWindow, logPValue: null);

        // Sums over several windows lag behind a step, whose full size must not pass for a further change.
        part.Announce(Measure(part, cells).Ratio);
        fault.Parts.Insert(0, part);
        fault.IsShowing = true;
        return part;
    }

    /// <summary>Takes each part's present size as announced, where that is the larger.</summary>
    public void Reannounce(OpenFault fault, bool[] cells)
    {
        foreach (var (part, own) in fault.Claim(state.Grid, [.. cells]))
        {
            part.Announce(Measure(part, own).Ratio);
        }
    }

    private Finding Measure(FaultPart part, int[] cells) => state.Measure(part.Block, cells, part.Side, residuals, noise, criteria.Tails);
}
