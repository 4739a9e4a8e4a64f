namespace GofStream.Stats.Tracking;

/// <summary>
/// The life of a change of the whole map. Its windows are pooled and, if it lasts, become the normal state. It ends once that
/// state has predicted well, so a map that keeps changing is one fault.
/// </summary>
internal sealed class WholeMapChange(int cells)
{
    /// <summary>The windows that make a new state: more for a change that was too weak for one window.</summary>
    private const int SuddenWindows = 3, WeakWindows = 10;

    private const int QuietWindowsToEnd = 2;
    private const int MostRegions = 8;

    private PooledWindows? pool;
    private int replacements;
    private int quietWindows;

    /// <summary>The judged windows since the last such change ended.</summary>
    private long sinceLast = long.MaxValue / 2;

    /// <summary>Whether such changes keep coming, so that they say how this detector varies.</summary>
    public bool IsRecurring(int memory) => replacements > 0 || sinceLast < memory;

    /// <summary>Follows the open change, if any, and returns whether findings in this window are to be taken as part of it.</summary>
    public bool Follow(FaultList faults, FaultFollower follower, bool[] live)
    {
        if (faults.Of(FaultKind.WholeMap) is not [var fault])
        {
            sinceLast++;
            return false;
        }

        follower.Follow(fault, [.. live]);
        fault.IsShowing &= pool is not null;
        return true;
    }

    public void Raise(FaultList faults, FaultFollower follower, Change change, bool[] live, bool isSudden, double criticalLog)
    {
        if (faults.Of(FaultKind.WholeMap) is not [var fault])
        {
            fault = faults.Begin(FaultKind.WholeMap);
            fault.IsSudden = isSudden;
            Reset();
        }

        fault.IsShowing = true;
        fault.IsCritical |= isSudden || change.LogPValue <= criticalLog;
        fault.Parts.Clear();
        foreach (var finding in change.WholeMap!.Take(MostRegions).Reverse())
        {
            follower.Add(fault, finding, live);
        }
    }

    /// <summary>Ends the window: pools it if it shows the change, and takes the pool as the new state or ends the change.</summary>
    /// <param name="state">What is known of good windows.</param>
    /// <param name="anchor">Where trends are measured from.</param>
    /// <param name="faults">The open faults.</param>
    /// <param name="forecast">The window.</param>
    /// <param name="known">The cells that are not masked.</param>
    public void Advance(LearntState state, Anchor anchor, FaultList faults, Forecast forecast, bool[] known)
    {
        if (faults.Of(FaultKind.WholeMap) is not [var fault])
        {
            return;
        }

        quietWindows = fault.IsShowing ? 0 : quietWindows + 1;
        if (fault.IsShowing)
        {
            pool ??= new PooledWindows(cells);
            pool.Add(forecast, state.Shape.Mean);
        }

        // A map that has needed several new states is likely to need another.
        var isOver = quietWindows >= QuietWindowsToEnd * (fault.IsSudden ? Math.Clamp(replacements, 1, 4) : 2);
        var hasLasted = pool?.Windows >= (fault.IsSudden ? SuddenWindows : WeakWindows);
        if (pool is not null && (isOver || hasLasted) && replacements == 0 && IsRecurring(state.Settings.NoiseMemory))
        {
            var live = faults.Outside(FaultKind.Local, known);
            anchor.Allow(state.Shape.LearnMotion(pool, live, state.Noise.OfCells(state.Shape.TypicalScale)));
        }

        if (pool is not null && hasLasted)
        {
            LocalFaults.JoinWholeMap(faults, state.Grid);
            anchor.Unsettle(state);
            state.Replace(pool, faults.Outside(FaultKind.Local, known), mayReturn: true);
            pool = null;
            replacements++;
        }

        if (isOver)
        {
            faults.End(fault, replacements > 0 ? FaultEnd.TakenAsNormal : FaultEnd.Recovered);
            Reset();
            sinceLast = 0;
        }
    }

    public void Reset()
    {
        pool = null;
        replacements = 0;
        quietWindows = 0;
    }

    public void Keep(StateArchive archive)
    {
        pool = archive.Keep(pool is not null) ? (pool ?? new PooledWindows(cells)).Keep(archive) : null;
        replacements = archive.Keep(replacements);
        quietWindows = archive.Keep(quietWindows);
        sinceLast = archive.Keep(sinceLast);
    }
}
