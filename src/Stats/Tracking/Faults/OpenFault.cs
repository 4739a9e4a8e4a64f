namespace GofStream.Stats.Tracking;

/// <summary>A fault that lasts.</summary>
internal sealed class OpenFault(long number = 0, FaultKind kind = default)
{
    /// <summary>Beyond this, a fault takes no further parts that lie inside it.</summary>
    public const int MostParts = 256;

    public long Number { get; private set; } = number;

    public FaultKind Kind { get; private set; } = kind;

    /// <summary>The newest first. Where parts overlap, the cells belong to the newer.</summary>
    public List<FaultPart> Parts { get; } = [];

    public bool IsCritical { get; set; }

    public bool IsShowing { get; set; } = true;

    /// <summary>Whether a single window was enough to find it.</summary>
    public bool IsSudden { get; set; }

    public int Changes { get; set; }

    /// <summary>The judged windows since the one that began it.</summary>
    public long Age { get; set; }

    /// <summary>The latest windows in a row in which it showed.</summary>
    public long Run { get; set; } = 1;

    /// <summary>Whether it has never shown in three windows in a row.</summary>
    public bool IsFlicker { get; set; } = true;

    /// <summary>The age at which it was last announced.</summary>
    public long LastAnnounced { get; set; }

    public IEnumerable<CellBlock> Blocks => Parts.Select(part => part.Block);

    public bool Touches(Finding finding) => Parts.Exists(part => part.Side == finding.Side && part.Block.Touches(finding.Block));

    /// <summary>Each part with the cells that it has among some free ones. Those are no longer free afterwards.</summary>
    public List<(FaultPart Part, int[] Cells)> Claim(Grid grid, bool[] free)
    {
        var claims = new List<(FaultPart, int[])>();
        foreach (var part in Parts)
        {
            int[] own = [.. grid.In(part.Block).Where(cell => free[cell])];
            Array.ForEach(own, cell => free[cell] = false);
            claims.Add((part, own));
        }

        return claims;
    }

    public TrackedFault Report() => new(Number, Kind, [.. Parts.Select(part => part.Region)], IsCritical, IsShowing, Changes);

    public OpenFault Keep(StateArchive archive)
    {
        Number = archive.Keep(Number);
        Kind = (FaultKind)archive.Keep((int)Kind);
        archive.Keep(Parts, () => new FaultPart(), part => part.Keep(archive));
        IsCritical = archive.Keep(IsCritical);
        IsShowing = archive.Keep(IsShowing);
        IsSudden = archive.Keep(IsSudden);
        Changes = archive.Keep(Changes);
        Age = archive.Keep(Age);
        Run = archive.Keep(Run);
        IsFlicker = archive.Keep(IsFlicker);
        LastAnnounced = archive.Keep(LastAnnounced);
        return this;
    }
}
