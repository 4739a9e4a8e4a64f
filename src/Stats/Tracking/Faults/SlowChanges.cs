namespace GofStream.Stats.Tracking;

/// <summary>
/// Takes changes that are certain but below the least effect into the shape, so that the lag behind a slow change does not grow
/// into a sudden one. It remembers where, since a slow change goes on.
/// </summary>
internal sealed class SlowChanges
{
    /// <summary>The p-value at which a small change is followed. A mistake costs only a little precision.</summary>
    private const double FollowedAt = 0.02;

    /// <summary>In units of the least effect: what is followed anywhere, and what is followed where a slow change is under way.</summary>
    private const double Smallest = 0.3, Largest = 0.95, LargestUnderWay = 2.5;

    /// <summary>A latest window that is further off than this many times the short sums is a step which they have yet to take in.</summary>
    private const double NotRising = 1.4;

    /// <summary>The first sign of a weak step is a blurred block with a small effect. The next window says more.</summary>
    private const int WindowsToWait = 2;

    private const int MostRemembered = 8, RememberedFor = 50;

    private readonly List<Followed> followed = [];
    private long windowsWaited;

    /// <summary>Follows the strongest change in the long sums, if it is small in the short ones and in the latest window too.</summary>
    public void FollowSmall(LearntState state, Anchor anchor, FaultList faults, RegionScan window, IReadOnlyList<RegionScan> recent)
    {
        var brief = recent[0];
        var lasting = recent[^1];
        Followed[] remembered = [.. followed.Where(old => old.Age < RememberedFor).Select(old => old with { Age = old.Age + 1 })];
        followed.Clear();
        followed.AddRange(remembered.TakeLast(MostRemembered));
        windowsWaited = lasting.Strongest?.LogPValue <= Math.Log(FollowedAt) ? windowsWaited + 1 : 0;
        if (lasting.Strongest is not { } strongest || windowsWaited < WindowsToWait)
        {
            return;
        }

        var finding = brief.Measure(lasting.Refine(strongest).Block, strongest.Side);
        double EffectOf(Finding measured) => Residuals.Sign(finding.Side) * (measured.Ratio - 1) / state.Settings.MinEffect;
        var effect = EffectOf(finding);
        var error = Math.Sqrt(finding.Dispersion / Math.Max(finding.Sums.Expected, 1)) / state.Settings.MinEffect;
        var isSmall = effect > Smallest && effect + (error / 2) < Largest
            && EffectOf(window.Measure(finding.Block, finding.Side)) < NotRising * effect;

        // The rim of a fault goes when the fault does, and a tilt is larger at its edges than in any block.
        if (isSmall && !faults.Of(FaultKind.Local).Exists(fault => fault.Touches(finding))
            && !SmoothSurface.IsTilt(state, brief.Residuals, state.Recent[0].Noise, brief.Live, finding))
        {
            Follow(state, anchor, finding, lasting.Live);
        }
    }

    /// <summary>Follows the findings that only carry on a slow change, and returns the others.</summary>
    public List<Finding> FollowUnderWay(
        LearntState state, Anchor anchor, FaultList faults, IEnumerable<Finding> findings, bool[] live, bool isSudden)
    {
        // Where the offsets follow each cell, what no single window has shown came about by small steps.
        var hasCrept = !isSudden && state.Shape.OffsetGain > 0.5;
        var others = new List<Finding>();
        foreach (var finding in findings)
        {
            // A block far smaller than the one that was followed is a fault of its own.
            var isUnderWay = hasCrept
                || faults.Of(FaultKind.Trend).Exists(trend => trend.Touches(finding))
                || followed.Exists(
                    old => old.Side == finding.Side && old.Block.Touches(finding.Block) && old.Block.Cells <= 8 * finding.Block.Cells);
            if (isUnderWay && Math.Abs(finding.Ratio - 1) < Math.Min(LargestUnderWay * state.Settings.MinEffect, 0.5))
            {
                Follow(state, anchor, finding, live);
            }
            else
            {
                others.Add(finding);
            }
        }

        return others;
    }

    public void Keep(StateArchive archive)
    {
        archive.Keep(
            followed, () => default, old => new(archive.Keep(old.Block), (Side)archive.Keep((int)old.Side), archive.Keep(old.Age)));
        windowsWaited = archive.Keep(windowsWaited);
    }

    private void Follow(LearntState state, Anchor anchor, Finding finding, bool[] live)
    {
        followed.Add(new Followed(finding.Block, finding.Side, Age: 0));
        foreach (var cell in state.Grid.In(finding.Block).Where(cell => live[cell]))
        {
            state.Shape.Rescale(cell, finding.Ratio);
            anchor.Hold(cell, finding.Ratio);
            foreach (var sums in state.Recent)
            {
                sums.Rescale(cell, finding.Ratio);
            }
        }
    }

    private readonly record struct Followed(CellBlock Block, Side Side, int Age);
}
