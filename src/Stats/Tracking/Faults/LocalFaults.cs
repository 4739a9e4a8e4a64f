namespace GofStream.Stats.Tracking;

/// <summary>Decides which findings are new faults and which belong to open ones, and ends those that are over.</summary>
internal static class LocalFaults
{
    /// <summary>More separate places than this in one window have one cause, and are one fault.</summary>
    private const int MostAtOnce = 3;

    /// <summary>For so many windows, a block that touches a fault is the rest of it and no news.</summary>
    private const int Spreading = 3;

    public static void Follow(FaultList faults, FaultFollower follower, LearntState state, bool[] cells)
    {
        bool[] free = [.. cells];
        foreach (var fault in faults.Of(FaultKind.Local))
        {
            var over = follower.Follow(fault, free);
            if (fault is { IsSudden: true, IsFlicker: true })
            {
                state.Trust.Doubt(
                    over.Where(part => part is { HasEnded: true, Side: Side.Excess }).SelectMany(part => state.Grid.In(part.Block)));
            }

            if (fault.Parts.Count == 0)
            {
                faults.End(fault, FaultEnd.Recovered);
            }
        }
    }

    /// <summary>Whether a fault is so young that it may be the beginning of a change of the whole map. Dead cells never are.</summary>
    public static bool MayBeFirstSign(OpenFault fault) => fault.Age <= 10 && fault.Parts.TrueForAll(part => part.Announced > 0.05);

    /// <summary>Whether new findings and the faults of the last few windows together cover most of the map.</summary>
    public static bool AreSpreading(FaultList faults, Grid grid, IReadOnlyList<Finding> findings, bool[] cells)
    {
        var early = faults.Of(FaultKind.Local).FindAll(MayBeFirstSign);
        if (early.Count == 0 || findings.Count == 0)
        {
            return false;
        }

        var rest = grid.Without(cells, [.. early.SelectMany(fault => fault.Blocks), .. findings.Select(found => found.Block)]);
        return 2 * rest.AsSpan().Count(true) < cells.AsSpan().Count(true);
    }

    /// <summary>Ends the broad faults that turn out to have been the first signs of a change of the whole map.</summary>
    public static void JoinWholeMap(FaultList faults, Grid grid)
    {
        const double Broad = 0.1;
        foreach (var fault in faults.Of(FaultKind.Local))
        {
            var isBroad = fault.Blocks.Sum(block => (double)block.Cells) > Broad * grid.Cells;
            if (isBroad && MayBeFirstSign(fault))
            {
                faults.End(fault, FaultEnd.TakenAsNormal);
            }
        }
    }

    /// <param name="faults">The open faults.</param>
    /// <param name="follower">That of this window.</param>
    /// <param name="findings">The strongest first.</param>
    /// <param name="live">The cells in which they were found.</param>
    /// <param name="isSudden">Whether this window alone showed them.</param>
    /// <param name="criticalLog">The logarithm of the p-value from which the others are critical.</param>
    public static void Raise(
        FaultList faults, FaultFollower follower, IReadOnlyList<Finding> findings, bool[] live, bool isSudden, double criticalLog)
    {
        var older = faults.Of(FaultKind.Local).FindAll(fault => !isSudden || fault.Age <= Spreading);
        var places = new List<List<Finding>>();
        foreach (var finding in findings)
        {
            if (older.Find(fault => fault.Touches(finding)) is { } touched)
            {
                follower.Add(touched, finding, live);
                continue;
            }

            var joined = places.FindAll(place => place.Exists(other => other.Side == finding.Side && other.Block.Touches(finding.Block)));
            places.RemoveAll(joined.Contains);
            places.Add([.. joined.SelectMany(place => place), finding]);
        }

        foreach (var place in places.Count > MostAtOnce ? [[.. places.SelectMany(place => place)]] : places)
        {
            var fault = faults.Begin(FaultKind.Local);
            fault.IsSudden = isSudden;
            fault.IsCritical = isSudden || place.Exists(finding => finding.LogPValue <= criticalLog);
            foreach (var finding in place.OrderBy(finding => finding.Score))
            {
                follower.Add(fault, finding, live);
            }
        }
    }
}
