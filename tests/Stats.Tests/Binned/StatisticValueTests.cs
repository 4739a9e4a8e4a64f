using System.Text.Json;

namespace GofStream.Stats.Tests.Binned;

public sealed class StatisticValueTests
{
    private static readonly TestOptions All = new() { Methods = ["all"], Replicates = 1 };

    private static readonly JsonElement[] Cases =
        JsonSerializer.Deserialize<JsonElement[]>(File.ReadAllText(Repository.PathOf("tests/Stats.Tests/Data/statistics.json")))!;

    public static TheoryData<string> CaseNames { get; } =
        [.. Cases.Where(item => item.GetProperty("kind").GetString()!.StartsWith("binned", StringComparison.Ordinal)).Select(NameOf)];

    /// <summary>The file's values agree with the R packages MDgof and MD2sample, but for the cross term of AZ and BF.</summary>
    [Theory]
    [MemberData(nameof(CaseNames))]
    public void Statistics_equal_the_independently_computed_ones(string name)
    {
        var item = Cases.Single(item => NameOf(item) == name);
        Histogram Read(string key) => Histogram.FromCounts(item.GetProperty(key).Deserialize<long[][]>()!);

        var result = item.TryGetProperty("probabilities", out var rows)
            ? GoodnessOfFit.Test(
                Read("counts"), new BinnedModel(Read("counts").Grid, [.. rows.Deserialize<double[][]>()!.SelectMany(row => row)]), All)
            : TwoSample.Test(Read("x"), Read("y"), All);

        var expected = item.GetProperty("statistics").Deserialize<Dictionary<string, double>>()!;
        Assert.Equal(8, expected.Count);
        Assert.All(expected, pair => AssertClose(pair.Value, result, pair.Key));
    }

    [Theory]
    [InlineData(13, 9, false)]
    [InlineData(13, 9, true)]
    [InlineData(1, 70, false)]
    [InlineData(70, 1, false)]
    [InlineData(3, 4, true)]
    public void Pairwise_statistics_equal_their_definitions(int nx, int ny, bool uneven)
    {
        Axis AxisOf(int bins) =>
            uneven ? Axis.FromEdges([.. Enumerable.Range(0, bins + 1).Select(i => 5.0 + (i * i))]) : Axis.Regular(bins, -2, 7);
        var (grid, random) = (new Grid(AxisOf(nx), AxisOf(ny)), new SeededRandom(1));
        long[] x = Maps.Sloped(nx, ny).Sample(random, 900).Counts.ToArray(), y = Maps.Steep(nx, ny).Sample(random, 400).Counts.ToArray();
        var result = TwoSample.Test(new Histogram(grid, x), new Histogram(grid, y), All);

        double D(int i) => (x[i] / 900.0) - (y[i] / 400.0);
        double Z(int i) => x[i] + y[i] == 0 ? 0 : D(i) * Math.Sqrt(900.0 * 400 / (x[i] + y[i]));
        double Pairs(Func<int, int, double> term) => Enumerable.Range(0, x.Length * x.Length).Sum(k => term(k / x.Length, k % x.Length));
        double Scaled(Axis axis, double length) => length / (axis.Max - axis.Min);
        double Width(Axis axis, int bin) => Scaled(axis, axis.Edges[bin + 1] - axis.Edges[bin]);
        double R(int i, int j) => double.Hypot(
            Scaled(grid.X, grid.X.Centre(i / ny) - grid.X.Centre(j / ny)), Scaled(grid.Y!, grid.Y!.Centre(i % ny) - grid.Y.Centre(j % ny)));
        double Tap(int bins) => Math.Abs(bins) > 4 ? 0 : Math.Exp(-bins * bins / 2.0);
        double Gaussian(int i, int j) => Tap((i / ny) - (j / ny)) * Tap((i % ny) - (j % ny));

        double SelfDistance(int i) => 0.44705 * Math.Sqrt(Width(grid.X, i / ny) * Width(grid.Y!, i % ny));
        AssertClose(-Pairs((i, j) => D(i) * D(j) * Math.Log(i == j ? SelfDistance(i) : R(i, j))), result, "AZ");
        AssertClose(-Pairs((i, j) => D(i) * D(j) * R(i, j)), result, "BF");
        AssertClose(Pairs((i, j) => D(i) * D(j) * Gaussian(i, j)), result, "MMD");
        AssertClose(Pairs((i, j) => Z(i) * Z(j) * Gaussian(i, j)), result, "Smooth");
    }

    [Theory]
    [InlineData(11, 6, 12)]
    [InlineData(11, 6, 400)]
    [InlineData(11, 6, 1_000_000)]
    [InlineData(4, 49, 100)]
    [InlineData(4, 49, 1_000_000)]
    public void Scan_equals_the_largest_likelihood_ratio_of_its_rectangles(int nx, int ny, long entries)
    {
        var random = new SeededRandom(1);
        var model = new BinnedModel(Grid.Unit(nx, ny), [.. Enumerable.Range(0, nx * ny).Select(_ => 0.05 + random.NextDouble())]);
        static IEnumerable<(int First, int Last)> Intervals(int bins) =>
            from width in new[] { 1, 2, bins > 20 ? 3 : 1, 4, 8, 16, 32, bins }.Distinct()
            from first in Enumerable.Range(0, Math.Max(0, bins - width + 1))
            where first + width == bins || first % Math.Max(1, width / 2) == 0
            select (first, first + width - 1);
        static double Term(double count, double mean) => count == 0 ? 0 : count * Math.Log(count / mean);
        int[][] rectangles =
        [
            .. from x in Intervals(nx)
               from y in Intervals(ny)
               let block = new CellBlock(x.First, x.Last, y.First, y.Last)
               select Enumerable.Range(0, nx * ny).Where(cell => block.Contains(cell / ny, cell % ny)).ToArray(),
        ];

        for (var seed = 0; seed < 20; seed++)
        {
            var data = model.Sample(new SeededRandom(seed), entries);
            var ratios =
                from cells in rectangles
                where cells.Length < nx * ny
                let count = cells.Sum(cell => data.Counts[cell])
                let mean = entries * cells.Sum(cell => model.Probabilities[cell])
                select Term(count, mean) + Term(entries - count, entries - mean);
            AssertClose(ratios.Max(), GoodnessOfFit.Test(data, model, All with { Methods = ["Scan"] }), "Scan");
        }
    }

    /// <summary>A map of this size is read in two bands of rows, which part other cells when the axes are exchanged.</summary>
    [Fact]
    public void The_statistics_of_a_large_map_are_those_of_its_transpose()
    {
        const int Nx = 77, Ny = 109;
        static Histogram Transposed(Histogram map) =>
            new(Grid.Unit(Ny, Nx), [.. Enumerable.Range(0, Nx * Ny).Select(cell => map.Counts[(cell % Nx * Ny) + (cell / Nx)])]);
        var data = Maps.Sloped(Nx, Ny).Sample(new SeededRandom(1), 200_000);
        var reference = Maps.Sloped(Nx, Ny).Sample(new SeededRandom(2), 300_000);
        var options = new TestOptions { Methods = ["K", "CvM", "AD", "Chisquare", "Smooth", "Scan"], Replicates = 1 };

        var result = TwoSample.Test(Transposed(data), Transposed(reference), options);

        Assert.All(TwoSample.Test(data, reference, options).Tests, test => AssertClose(test.Statistic, result, test.Method));
    }

    [Fact]
    public void Energy_statistics_move_to_a_coarser_grid_where_pairs_are_too_many_and_say_so()
    {
        var grid = new Grid(Axis.FromEdges([.. Enumerable.Range(0, 61).Select(i => (double)i * i)]), Axis.Unit(40));
        var random = new SeededRandom(2);
        Histogram Sample() => BinnedModel.Uniform(grid).Sample(random, 5000);

        var result = TwoSample.Test(Sample(), Sample(), new() { Methods = ["az"], Replicates = 9, Resolutions = Resolutions.Native });

        Assert.Equal("AZ", Assert.Single(result.Tests).Method);
        Assert.StartsWith("AZ ran on 30 × 20 cells", Assert.Single(result.Notes));
    }

    private static string NameOf(JsonElement item) => item.GetProperty("name").GetString()!;

    private static void AssertClose(double expected, TestResult result, string method) =>
        Assert.Equal(expected, result.Tests.Single(test => test.Method == method).Statistic, 1e-9 * Math.Abs(expected));
}
