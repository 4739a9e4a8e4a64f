using GofStream.Stats;

namespace GofStream.Cli.Plots;

/// <summary>What a plot shows: data beside what was expected of them. Per-cell values are indexed <c>ix * Ny + iy</c>.</summary>
internal sealed record Comparison
{
    public required Histogram Data { get; init; }

    /// <summary>The reference or model, scaled to the entries of the data.</summary>
    public required ReadOnlyMemory<double> Expected { get; init; }

    /// <summary>Each cell's deviation in standard deviations; NaN for a cell that was left out.</summary>
    public required ReadOnlyMemory<double> Pulls { get; init; }

    public IReadOnlyList<CellBlock> Regions { get; init; } = [];

    /// <summary>One line above the maps, such as the verdict.</summary>
    public string Heading { get; init; } = "";

    public string DataTitle { get; init; } = "Data";

    public string ExpectedTitle { get; init; } = "Reference";

    public string XLabel { get; init; } = "x";

    public string YLabel { get; init; } = "y";
}
