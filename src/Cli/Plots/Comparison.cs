using GofStream.Monitor;
using GofStream.Stats;

namespace GofStream.Cli.Plots;

/// <summary>What a plot shows: data beside what was expected of them. Per-cell values are indexed <c>ix * Ny + iy</c>.</summary>
internal sealed record Comparison
{
    public required Histogram Data { get; init; }

    /// <summary>What is drawn in place of the counts, for an efficiency, a profile or a weighted histogram.</summary>
    public CellValues? Values { get; init; }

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

    public string Unit => Values?.Quantity ?? "entries";

    public double ObservedAt(int cell) => Values?.Values.Span[cell] ?? Data.Counts[cell];

    /// <summary>One scale for the data and the expectation. On a colour scale a hot cell must not wash out all the others.</summary>
    public (double Min, double Max) Scale()
    {
        var expected = Expected.ToArray().Where(double.IsFinite).ToList();
        var observed = Enumerable.Range(0, Data.Grid.Cells).Select(ObservedAt).Where(double.IsFinite).ToList();
        if (Values is null)
        {
            var most = expected.DefaultIfEmpty().Max();
            return (0, Math.Max(Data.Grid.Y is null ? 1.05 * Math.Max(most, observed.Max()) : (1.2 * most) + (2 * Math.Sqrt(most)), 1));
        }

        // An expectation of 0 is that of a cell without entries.
        var all = observed.Concat(expected.Where(value => value != 0)).DefaultIfEmpty().ToList();
        if (all.Max() == all.Min())
        {
            return (all[0] - 0.5, all[0] + 0.5);
        }

        // Round ends, a little beyond the values.
        var step = Math.Pow(10, Math.Floor(Math.Log10(all.Max() - all.Min())) - 1);
        return (Math.Floor(all.Min() / step) * step, Math.Ceiling(all.Max() / step) * step);
    }
}
