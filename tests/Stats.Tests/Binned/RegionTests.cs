using System.Text.Json;

namespace GofStream.Stats.Tests.Binned;

public sealed class RegionTests
{
    /// <summary>The blocks were read off the counts of CMS's calorimeter maps.</summary>
    [Theory]
    [InlineData("eb03", 55, 59, 10, 14, false)]
    [InlineData("eb03", 60, 60, 12, 12, true)]
    [InlineData("eb06", 5, 9, 5, 9, false)]
    public void Real_calorimeter_faults_are_among_the_regions(string map, int x0, int x1, int y0, int y1, bool excess)
    {
        var result = TwoSample.Test(Calorimeter(map), Calorimeter("eb07"));

        Assert.Contains(result.Regions, region => region.Block == new CellBlock(x0, x1, y0, y1) && region.IsExcess == excess);
        Assert.True(result.PValue < 1e-30);
    }

    [Fact]
    public void A_real_hot_cell_is_the_first_region() =>
        Assert.Equal(new CellBlock(65, 65, 14, 14), TwoSample.Test(Calorimeter("eb08"), Calorimeter("eb07")).Regions[0].Block);

    [Fact]
    public void A_hot_cell_off_the_diagonal_is_named_with_x_and_y_the_right_way_round()
    {
        var counts = Enumerable.Range(0, 3).Select(_ => Enumerable.Repeat(100L, 7).ToArray()).ToArray();
        var reference = Histogram.FromCounts(counts);
        counts[1][5] = 400;

        var region = Assert.Single(TwoSample.Test(Histogram.FromCounts(counts), reference).Regions);

        Assert.Equal((new CellBlock(1, 1, 5, 5), 400, 100), (region.Block, region.Observed, region.Expected));
    }

    [Theory]
    [InlineData(0, 9, 0, 11)]
    [InlineData(5, 19, 0, 11)]
    [InlineData(0, 19, 9, 11)]
    [InlineData(3, 13, 2, 8)]
    public void A_part_that_is_switched_off_is_named_and_not_the_rest(int x0, int x1, int y0, int y1)
    {
        var (model, random, dead) = (Maps.Sloped(20, 12), new SeededRandom(x0), new CellBlock(x0, x1, y0, y1));

        Assert.All(new long?[] { null, 50_000 }, referenceEntries =>
        {
            var region = Maps.Test(model.Scaled(dead, 0).Sample(random, 5000), model, referenceEntries, random, new()).Regions[0];
            Assert.Equal((dead, 0), (region.Block, region.Observed));
        });
    }

    [Fact]
    public void Several_faults_give_distinct_regions_and_a_mask_removes_them()
    {
        CellBlock[] faults = [new(30, 30, 7, 7), new(3, 9, 20, 22), new(0, 39, 13, 13)];
        var model = Maps.Sloped(40, 30);
        var data = model.Scaled(faults[0], 3000).Scaled(faults[1], 0).Scaled(faults[2], 0.6).Sample(new SeededRandom(1), 500_000);

        var regions = GoodnessOfFit.Test(data, model).Regions;

        Assert.Equal(faults, regions.Select(region => region.Block));
        Assert.Equal(0.6, regions[2].Observed / regions[2].Expected, 0.05);
        Assert.True(GoodnessOfFit.Test(data, model, new() { Mask = faults }).PValue > 0.01);
    }

    [Fact]
    public void A_weak_block_stands_out_under_a_tolerance_with_a_tilt()
    {
        var (model, block) = (Maps.Sloped(20, 20), new CellBlock(4, 6, 11, 13));
        double[] tilt = [.. Enumerable.Range(0, 400).Select(cell => 0.005 * ((cell / 20) - 9.5))];
        var data = model.Scaled(cell => Math.Exp(tilt[cell])).Scaled(block, 0.7).Sample(new SeededRandom(2), 10_000_000);

        var result = GoodnessOfFit.Test(data, model, new() { Tolerance = new Tolerance(0.02, [tilt]) });

        Assert.True(result.PValue < 1e-12);
        Assert.Equal(block, result.Regions[0].Block);
    }

    [Theory]
    [InlineData(null, 0)]
    [InlineData(900L, 0)]
    [InlineData(null, 0.5)]
    public void The_bound_of_a_region_allows_for_having_looked_everywhere(long? referenceEntries, double spread)
    {
        var (model, random) = (Maps.Steep(10, 10), new SeededRandom(3));
        var options = new TestOptions { Tolerance = new Tolerance(spread) };
        Histogram Sample() =>
            model.Scaled(_ =>
                spread > 0 ? MathNet.Numerics.Distributions.Gamma.Sample(random, 1 / spread / spread, 1) : 1).Sample(random, 3000);

        var bounds = Enumerable.Range(0, 3000).Select(_ => new Stats.Binned.Regions.RectangleSearch(referenceEntries is { } entries
            ? Stats.Binned.Comparison.Of(Sample(), model.Sample(random, entries), options)
            : Stats.Binned.Comparison.Of(Sample(), model, options)).PValue);

        Frequencies.AssertCalibrated([.. bounds], allowsTies: true);
    }

    private static Histogram Calorimeter(string name) => Histogram.FromCounts(
        JsonSerializer.Deserialize<JsonElement>(File.ReadAllText(ExternalData.PathOf($"cms-ecal/{name}.json")))
            .GetProperty("counts").Deserialize<long[][]>()!);
}
