namespace GofStream.Contracts;

/// <summary>
/// A window, its expectation and its pulls, for drawing. Maps are indexed <c>ix * Ny + iy</c>. A large grid is drawn with
/// several bins in each cell: counts are then summed, and a pull is the one farthest from 0.
/// </summary>
public sealed record WindowMaps
{
    /// <summary>The id of the window's result.</summary>
    public required string Result { get; init; }

    /// <summary>The x axis of the maps.</summary>
    public required AxisSpec X { get; init; }

    /// <summary>The y axis of the maps; null in one dimension.</summary>
    public AxisSpec? Y { get; init; }

    /// <summary>The cells along x.</summary>
    public required int Nx { get; init; }

    /// <summary>The cells along y; 1 in one dimension.</summary>
    public required int Ny { get; init; }

    /// <summary>The monitor's bins along x in each cell but perhaps the last. Regions and masks count in bins.</summary>
    public int StepX { get; init; } = 1;

    /// <summary>The same along y.</summary>
    public int StepY { get; init; } = 1;

    /// <summary>The window's counts.</summary>
    public required IReadOnlyList<long> Observed { get; init; }

    /// <summary><c>efficiency</c>, <c>mean</c> or <c>weight</c>, where that is tested and not the counts.</summary>
    public string? Quantity { get; init; }

    /// <summary>The window's <see cref="Quantity"/> in each cell, averaged over its bins; 0 where it has no entries.</summary>
    public IReadOnlyList<float>? Values { get; init; }

    /// <summary>The counts, or the <see cref="Quantity"/>, that the reference expects; null while there is none.</summary>
    public IReadOnlyList<float>? Expected { get; init; }

    /// <summary>The differences in standard deviations, 0 in masked cells; null while there is no reference.</summary>
    public IReadOnlyList<float>? Pulls { get; init; }
}
