namespace GofStream.Stats.Tracking;

/// <summary>What a tracker can and cannot see now, in a window of the usual size.</summary>
/// <param name="Cell">The smallest fault in a cell with the median expectation.</param>
/// <param name="Block">The same in a block of <paramref name="BlockCells"/> such cells.</param>
/// <param name="BlockCells">An eighth of each axis.</param>
/// <param name="WholeMap">The same for one half of the map against the other.</param>
/// <param name="Distrusted">The cells that stray so often that they need a larger fault, the worst first.</param>
/// <param name="Tolerated">Large departures from the usual shape that raised no fault, the most frequent first.</param>
internal sealed record Sensitivity(
    SmallestFault Cell,
    SmallestFault Block,
    int BlockCells,
    SmallestFault WholeMap,
    IReadOnlyList<DistrustedBlock> Distrusted,
    IReadOnlyList<ToleratedChange> Tolerated);

/// <summary>The relative changes that are caught about half of the time. Null where not even a total loss would be.</summary>
/// <param name="Excess">A gain, in one window: 0.3 for 30% more.</param>
/// <param name="Deficit">A loss, in one window.</param>
/// <param name="LastingExcess">A gain that lasts for some dozens of windows.</param>
/// <param name="LastingDeficit">A loss that lasts as long.</param>
internal readonly record struct SmallestFault(double? Excess, double? Deficit, double? LastingExcess, double? LastingDeficit);

/// <summary>Cells that need a fault so many times larger than others do; 1 on a side where they are trusted.</summary>
internal readonly record struct DistrustedBlock(CellBlock Block, double Excess, double Deficit);

/// <summary>A region that has been far from its usual level without a fault.</summary>
/// <param name="Block">The cells, when they were furthest off.</param>
/// <param name="Ratio">Their entries over the usual ones then.</param>
/// <param name="Share">The share of recent windows in which they were far off.</param>
internal readonly record struct ToleratedChange(CellBlock Block, double Ratio, double Share);
