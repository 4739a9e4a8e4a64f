namespace GofStream.Stats.Tracking;

/// <summary>Looks inside local faults for blocks that are grossly further off than what was announced, and adds them as parts.</summary>
internal static class FurtherChanges
{
    private const double Gross = 0.4;

    /// <summary>For so many windows after an announcement, a change the same way is the rest of it, unless it is by this factor.</summary>
    private const int OneChange = 5, Unmistakable = 4;

    public static void Find(LearntState state, IReadOnlyList<OpenFault> faults, FaultFollower follower, bool[] cells)
    {
        var window = follower.Residuals;
        var owners = new OpenFault?[cells.Length];
        double[] highest = [.. window.Expected];
        double[] lowest = [.. window.Expected];
        foreach (var fault in faults.Where(fault => fault.Parts.Count < OpenFault.MostParts))
        {
            foreach (var part in fault.Parts)
            {
                foreach (var cell in state.Grid.In(part.Block).Where(cell => cells[cell]))
                {
                    var announced = part.Announced * Math.Max(window.Expected[cell], Finding.LeastExpected / part.Block.Cells);
                    owners[cell] ??= fault;
                    highest[cell] = Math.Max(highest[cell], announced);
                    lowest[cell] = Math.Min(lowest[cell], announced);
                }
            }
        }

        // What was announced rests on one window, and so is as noisy as this one.
        var against = new Residuals(window.Observed, highest, lowest, ReferenceNoise: 1, window.Size);
        var inside = Array.ConvertAll(owners, owner => owner is not null);
        var scan =
            new RegionScan(state.Rectangles, against, state.Noise, state.Trust, inside, follower.Criteria with { MinEffect = Gross });
        var changes =
            from finding in scan.Findings()
            let own = state.Grid.In(finding.Block).Where(cell => cells[cell]).ToArray()
            where own.Length > 0 && Array.TrueForAll(own, cell => inside[cell])
            group finding by owners[own[0]];
        foreach (var change in changes)
        {
            Add(state, change.Key, [.. change], follower, cells);
        }
    }

    private static void Add(LearntState state, OpenFault fault, List<Finding> findings, FaultFollower follower, bool[] cells)
    {
        var isNews = fault.Age > fault.LastAnnounced + OneChange
            || findings.Exists(finding => finding.Side != fault.Parts[0].Side || 1 + finding.Effect > Unmistakable);
        if (isNews && fault.Age > 0)
        {
            fault.Changes++;
            fault.LastAnnounced = fault.Age;
        }

        fault.IsCritical = true;
        follower.Reannounce(fault, cells);
        foreach (var finding in findings.OrderBy(finding => finding.Score))
        {
            var own = state.Grid.In(finding.Block).Where(cell => cells[cell]);
            follower.Add(
                fault, state.Measure(finding.Block, own, finding.Side, follower.Residuals, state.Noise, follower.Criteria.Tails), cells);
        }
    }
}
