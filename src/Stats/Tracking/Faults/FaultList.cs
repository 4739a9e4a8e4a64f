namespace GofStream.Stats.Tracking;

/// <summary>The open faults of a tracker, the oldest first, and those that have ended since they were last collected.</summary>
internal sealed class FaultList(Grid grid)
{
    private readonly List<OpenFault> open = [];
    private readonly List<EndedFault> ended = [];
    private long lastNumber;

    /// <summary>A later fault that ends has never been heard of.</summary>
    private long lastReported;

    public IReadOnlyList<OpenFault> All => open;

    public List<OpenFault> Of(FaultKind kind) => open.FindAll(fault => fault.Kind == kind);

    /// <summary>A set of cells without those in faults of one kind.</summary>
    public bool[] Outside(FaultKind kind, bool[] cells) => grid.Without(cells, Of(kind).SelectMany(fault => fault.Blocks));

    public OpenFault Begin(FaultKind kind)
    {
        open.Add(new OpenFault(++lastNumber, kind));
        return open[^1];
    }

    public void End(OpenFault fault, FaultEnd reason)
    {
        open.Remove(fault);
        if (fault.Number <= lastReported)
        {
            ended.Add(new EndedFault(fault.Number, fault.Kind, reason));
        }
    }

    public void EndAll(FaultEnd reason, FaultKind? kind = null) =>
        open.FindAll(fault => kind is null || fault.Kind == kind).ForEach(fault => End(fault, reason));

    /// <summary>Drops the parts that are wholly masked, and ends the faults that then have none.</summary>
    public void Mask(bool[] unmasked)
    {
        foreach (var fault in open.ToArray())
        {
            if (fault.Parts.RemoveAll(part => !grid.In(part.Block).Any(cell => unmasked[cell])) > 0 && fault.Parts.Count == 0)
            {
                End(fault, FaultEnd.Masked);
            }
        }
    }

    public IReadOnlyList<EndedFault> CollectEnded()
    {
        EndedFault[] collected = [.. ended];
        ended.Clear();
        lastReported = lastNumber;
        return collected;
    }

    public void Keep(StateArchive archive)
    {
        archive.Keep(open, () => new OpenFault(), fault => fault.Keep(archive));
        lastNumber = archive.Keep(lastNumber);
        lastReported = archive.Keep(lastReported);
    }
}
