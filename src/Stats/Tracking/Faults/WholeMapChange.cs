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

    private readonly List<PooledWindows> pool = [];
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
        fault.IsShowing &= pool.Count > 0;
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

    /// <summary>Ends the window. Returns the windows that are now the normal state, if any.</summary>
    public PooledWindows? Advance(FaultList faults, Forecast forecast, ShapeModel shape)
    {
        if (faults.Of(FaultKind.WholeMap) is not [var fault])
        {
            return null;
        }

        quietWindows = fault.IsShowing ? 0 : quietWindows + 1;

        // A map that has needed several new states is likely to need another.
        var needed = fault.IsSudden ? Math.Clamp(replacements, 1, 4) : 2;
        if (quietWindows >= needed * QuietWindowsToEnd)
        {
            faults.End(fault, replacements > 0 ? FaultEnd.TakenAsNormal : FaultEnd.Recovered);
            Reset();
            sinceLast = 0;
        }

        if (!fault.IsShowing)
        {
            return null;
        }

        if (pool.Count == 0)
        {
            pool.Add(new PooledWindows(cells));
        }

        var pooled = pool[0];
        pooled.Add(forecast, shape.Mean);
        if (pooled.Windows < (fault.IsSudden ? SuddenWindows : WeakWindows))
        {
            return null;
        }

        pool.Clear();
        replacements++;
        return pooled;
    }

    public void Reset()
    {
        pool.Clear();
        replacements = 0;
        quietWindows = 0;
    }

    public void Keep(StateArchive archive)
    {
        archive.Keep(pool, () => new PooledWindows(cells), pooled => pooled.Keep(archive));
        replacements = archive.Keep(replacements);
        quietWindows = archive.Keep(quietWindows);
        sinceLast = archive.Keep(sinceLast);
    }
}
