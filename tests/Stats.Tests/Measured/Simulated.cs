using GofStream.Stats.Measured;
using MathNet.Numerics.Distributions;

namespace GofStream.Stats.Tests.Measured;

/// <summary>Efficiencies, profiles and weighted histograms with Poisson entries. Each function takes the cell.</summary>
internal static class Simulated
{
    public static Efficiency Efficiency(SeededRandom random, Grid grid, Func<int, double> occupancy, Func<int, double> efficiency)
    {
        var entries = Entries(random, grid, occupancy);
        return new(entries, [.. Cells(grid).Select(cell => (double)Draw.Binomial(random, entries.Counts[cell], efficiency(cell)))]);
    }

    public static Profile Profile(SeededRandom random, Grid grid, Func<int, double> occupancy, Func<int, double> value)
    {
        var (entries, sums, squares) = Sums(random, grid, occupancy, value);
        return new(entries, sums, squares);
    }

    public static WeightedHistogram Weighted(SeededRandom random, Grid grid, Func<int, double> occupancy, Func<int, double> weight)
    {
        var (entries, sums, squares) = Sums(random, grid, occupancy, weight);
        return new(entries, sums, squares);
    }

    /// <summary>One value. All but the normal ones have the mean 1.</summary>
    public static double Value(SeededRandom random, string law) => law switch
    {
        "normal" => Normal.Sample(random, 0, 1),
        "exponential" => -Math.Log(1 - random.NextDouble()),
        "lognormal" => Math.Exp(Normal.Sample(random, -0.5, 1)),
        "two-valued" => random.NextDouble() < 0.1 ? 5.5 : 0.5,
        "signed" => random.NextDouble() < 0.2 ? -1 / 0.6 : 1 / 0.6,
        _ => 1,
    };

    private static IEnumerable<int> Cells(Grid grid) => Enumerable.Range(0, grid.Cells);

    private static Histogram Entries(SeededRandom random, Grid grid, Func<int, double> occupancy) =>
        new(grid, [.. Cells(grid).Select(cell => Draw.Poisson(random, occupancy(cell)))]);

    private static (Histogram, double[], double[]) Sums(SeededRandom random, Grid grid, Func<int, double> occupancy, Func<int, double> draw)
    {
        var entries = Entries(random, grid, occupancy);
        var sums = new double[grid.Cells];
        var squares = new double[grid.Cells];
        foreach (var cell in Cells(grid))
        {
            for (var entry = 0; entry < entries.Counts[cell]; entry++)
            {
                var value = draw(cell);
                sums[cell] += value;
                squares[cell] += value * value;
            }
        }

        return (entries, sums, squares);
    }
}
