namespace GofStream.Contracts;

/// <summary>What a monitor can and cannot see now, in a window of the usual size.</summary>
public sealed record SensitivityStatus
{
    /// <summary>The smallest faults, in a sentence.</summary>
    public required string Summary { get; init; }

    /// <summary>The smallest fault in one cell with the median number of entries.</summary>
    public required SmallestFault Cell { get; init; }

    /// <summary>The same in a block of <see cref="BlockCells"/> such cells.</summary>
    public required SmallestFault Block { get; init; }

    /// <summary>The cells of that block: an eighth of each axis.</summary>
    public required int BlockCells { get; init; }

    /// <summary>The same for one half of the map against the other; null for a fixed reference.</summary>
    public SmallestFault? WholeMap { get; init; }

    /// <summary>The cells that stray so often that they need a larger fault, the worst first.</summary>
    public IReadOnlyList<DistrustedCells> Distrusted { get; init; } = [];

    /// <summary>Large departures that are usual here and raise no alert, the most frequent first.</summary>
    public IReadOnlyList<ToleratedChange> Tolerated { get; init; } = [];
}

/// <summary>The changes that raise an alert about half of the time, as fractions. Null where none would.</summary>
/// <param name="Excess">A gain, in one window: 0.3 for 30% more.</param>
/// <param name="Deficit">A loss, in one window. Null means that not even a total loss shows at once.</param>
/// <param name="LastingExcess">A gain that lasts for some dozens of windows; only given when tracking.</param>
/// <param name="LastingDeficit">A loss that lasts as long; only given when tracking.</param>
public sealed record SmallestFault(
    double? Excess = null, double? Deficit = null, double? LastingExcess = null, double? LastingDeficit = null);

/// <summary>Cells that need a larger fault than others do.</summary>
/// <param name="X">The first and the last bin along x, from 0.</param>
/// <param name="Y">The first and the last bin along y; [0, 0] in one dimension.</param>
/// <param name="Excess">How many times larger a gain must be; 1 where they are trusted.</param>
/// <param name="Deficit">The same for a loss.</param>
public sealed record DistrustedCells(IReadOnlyList<int> X, IReadOnlyList<int> Y, double Excess, double Deficit);

/// <summary>A region that is often far from its usual level.</summary>
/// <param name="X">The first and the last bin along x, from 0.</param>
/// <param name="Y">The first and the last bin along y; [0, 0] in one dimension.</param>
/// <param name="Ratio">Its entries over the usual ones, when it was furthest off.</param>
/// <param name="Share">The share of recent windows in which it was far off.</param>
public sealed record ToleratedChange(IReadOnlyList<int> X, IReadOnlyList<int> Y, double Ratio, double Share);

/// <summary>How a monitor follows its detector.</summary>
/// <param name="Windows">About how many accepted windows its expectation follows.</param>
/// <param name="TrendLimit">The slow change from the anchor that raises a warning, as a fraction; null for none.</param>
public sealed record TrackingStatus(int Windows, double? TrendLimit = null);
