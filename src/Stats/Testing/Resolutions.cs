namespace GofStream.Stats;

/// <summary>The grids on which a histogram is tested.</summary>
public enum Resolutions
{
    /// <summary>The given grid and ever coarser ones, inside one p-value for each method.</summary>
    Pyramid,

    /// <summary>The given grid alone.</summary>
    Native,
}
