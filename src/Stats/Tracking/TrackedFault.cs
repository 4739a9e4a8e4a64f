namespace GofStream.Stats.Tracking;

/// <summary>What kind of change a fault is.</summary>
internal enum FaultKind
{
    /// <summary>A sudden change in some regions. It is never learnt.</summary>
    Local,

    /// <summary>A sudden change of the whole map. If it lasts, it becomes the normal state.</summary>
    WholeMap,

    /// <summary>A slow change away from the anchor.</summary>
    Trend,
}

/// <summary>Why a fault ended.</summary>
internal enum FaultEnd
{
    Recovered,
    Masked,
    Adopted,
    TakenAsNormal,

    /// <summary>A trend, after the settings turned trends off.</summary>
    SwitchedOff,
}

/// <summary>One fault as it stands after a window.</summary>
/// <param name="Number">The same through its life, and never used again by this tracker.</param>
/// <param name="Kind">What kind of change it is.</param>
/// <param name="Regions">
/// Where it is, with the latest window's entries; for a trend, those of an average recent window against the anchor. The latest
/// announced change comes first. A change that is scattered over the whole map may have none.
/// </param>
/// <param name="IsCritical">Once true, it stays so. Never for a trend.</param>
/// <param name="IsShowing">Whether the latest judged window looked more like the fault than like good data.</param>
/// <param name="Changes">Rises with each further gross change that must be announced.</param>
internal sealed record TrackedFault(
    long Number, FaultKind Kind, IReadOnlyList<Region> Regions, bool IsCritical, bool IsShowing, int Changes);

/// <summary>A fault that is over.</summary>
internal readonly record struct EndedFault(long Number, FaultKind Kind, FaultEnd Reason);
