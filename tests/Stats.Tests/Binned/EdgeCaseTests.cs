namespace GofStream.Stats.Tests.Binned;

/// <summary>Small inputs that drift monitors are known to get wrong.</summary>
public sealed class EdgeCaseTests
{
    public static TheoryData<string?> MethodChoices { get; } = [(string?)null, "all", "Chisquare"];

    [Theory]
    [MemberData(nameof(MethodChoices))]
    public void Disjoint_samples_give_the_smallest_p_value_and_never_zero(string? method) =>
        Assert.Equal(0.001, Test([50, 0], [0, 50], method, 999).PValue);

    [Theory]
    [InlineData(new long[] { 4, 0 }, new long[] { 3, 1 })]
    [InlineData(new long[] { 7, 1, 12, 3, 3, 9, 0, 2 }, new long[] { 7, 1, 12, 3, 3, 9, 0, 2 })]
    [InlineData(new long[] { 100, 500 }, new long[] { 50, 250 })]
    [InlineData(new long[] { 0, 9, 0 }, new long[] { 0, 4, 0 })]
    [InlineData(new long[] { 6 }, new long[] { 1 })]
    public void Samples_that_every_permutation_ties_or_beats_give_one(long[] x, long[] y)
    {
        Assert.All([Test(x, y, null, null), Test(x, y, "Chisquare", 999)], result =>
        {
            Assert.Equal(1, result.PValue);
            Assert.Equal(0, result.EffectSize!.Value, 1e-12);
            Assert.Empty(result.Regions);
        });
        Assert.All(Test(x, y, "all", 99).Tests, test => Assert.True(double.IsFinite(test.Statistic) && test.PValue == 1, test.ToString()));
    }

    /// <summary>The p-values are from full enumeration.</summary>
    [Theory]
    [InlineData(new long[] { 5, 5, 5 }, new long[] { 8, 3, 0 }, 5.7121, 0.04955)]
    [InlineData(new long[] { 5, 5, 0 }, new long[] { 8, 3, 5 }, 5.0781, 0.08408)]
    public void A_cell_that_is_empty_on_one_side_counts(long[] x, long[] y, double statistic, double pValue)
    {
        var result = Test(x, y, "chisquare", 199_999);

        Assert.Equal(statistic, result.Tests[0].Statistic, 1e-4);
        Assert.Equal(pValue, result.PValue, 0.0025);
    }

    [Theory]
    [InlineData(null, null)]
    [InlineData("all", 999)]
    [InlineData("KS", 999)]
    public void An_entry_where_the_model_allows_none_is_drift_in_that_cell(string? method, int? replicates)
    {
        var model = new BinnedModel(Grid.Unit(2, 3), [1, 1, 1, 1, 1, 0]);
        var data = Histogram.FromCounts([[20, 21, 19], [20, 20, 1]]);

        var result = GoodnessOfFit.Test(data, model, new() { Methods = method is null ? null : [method], Replicates = replicates });

        Assert.InRange(result.PValue, double.Epsilon, 0.001);
        Assert.Equal(new Region(new CellBlock(1, 1, 2, 2), 1, 0, 1e-300), Assert.Single(result.Regions));
        Assert.All(result.Tests, test => Assert.True(double.IsFinite(test.Statistic)));
        Assert.Equal(Pulls.Limit, Pulls.Of(data, model).Values[5]);
    }

    [Theory]
    [InlineData(50_000L)]
    [InlineData(3_000_000L)]
    [InlineData(5_000_000_000L)]
    [InlineData(200_000_000_000_000L)]
    public void Huge_cells_neither_overflow_nor_lose_their_calibration(long perCell)
    {
        var (model, random) = (Maps.Sloped(4, 3), new SeededRandom(perCell));
        var options = new TestOptions { Methods = ["all"], Replicates = 99 };
        var runs = Enumerable.Range(0, 200).Select(seed => Maps.Test(
            model.Sample(random, 12 * perCell), model, seed % 2 == 0 ? null : 7 * perCell, random, options with { Seed = seed }));

        Frequencies.AssertCalibrated([.. runs.Select(result => result.PValue)]);
        var hot = model.Scaled(new CellBlock(2, 2, 1, 1), 1 + (20 / Math.Sqrt(perCell))).Sample(random, 12 * perCell);
        Assert.Equal(new CellBlock(2, 2, 1, 1), GoodnessOfFit.Test(hot, model).Regions[0].Block);
    }

    [Fact]
    public void Nothing_to_test_is_refused_with_the_reason()
    {
        Histogram empty = Histogram.FromCounts([0, 0]), full = Histogram.FromCounts([3, 0]);

        Assert.Contains("data have no entries", Refusal(() => TwoSample.Test(empty, full)));
        Assert.Contains("reference has no entries", Refusal(() => TwoSample.Test(full, empty)));
        Assert.Contains(
            "outside the mask", Refusal(() => GoodnessOfFit.Test(full, BinnedModel.Uniform(full.Grid), new() { Mask = [new(0, 0)] })));
    }

    [Fact]
    public void Wrong_options_are_refused_with_the_way_to_mend_them()
    {
        var data = Histogram.FromCounts([3, 4]);

        Assert.Contains("choose from KS, K, CvM, AD, NN", Refusal(() => TwoSample.Test(data, data, new() { Methods = ["TV"] })));
        Assert.Contains("within x 0–1", Refusal(() => TwoSample.Test(data, data, new() { Mask = [new(1, 2)] })));
        Assert.Contains("replicates (0)", Refusal(() => TwoSample.Test(data, data, new() { Replicates = 0 })));
        var shifted = new Histogram(new Grid(Axis.Regular(2, 1, 3)), [3, 4]);
        Assert.Matches("from 0 to 2.*from 1 to 3", Refusal(() => TwoSample.Test(data, shifted)));
    }

    [Theory]
    [InlineData(null)]
    [InlineData(5000L)]
    public void Entries_that_drift_off_the_axes_are_tested_where_their_share_is_known(long? referenceEntries)
    {
        var (grid, counts) = (Grid.Unit(4), new long[] { 250, 250, 250, 250 });
        TestResult Against(Histogram data, bool known) => referenceEntries is { } entries
            ? TwoSample.Test(data, new Histogram(grid, [.. counts.Select(_ => entries / 4)], known ? entries / 100 : null))
            : GoodnessOfFit.Test(data, new BinnedModel(grid, [1, 1, 1, 1], outside: known ? 0.04 : null));

        Assert.True(Against(new Histogram(grid, counts, 10), known: true).PValue > 0.5);
        Assert.True(Against(new Histogram(grid, counts, 200), known: false).PValue > 0.5);
        var drifted = Against(new Histogram(grid, counts, 200), known: true);
        Assert.True(drifted.PValue < 1e-20);
        Assert.Equal("200 entries are off the axes, where 11.9 were expected.", drifted.Notes[0]);
        Assert.True(Against(new Histogram(grid, new long[4], 200), known: true).PValue < 1e-20);
    }

    private static string Refusal(Func<object> test) => Assert.Throws<RefusalException>(test).Message;

    private static TestResult Test(long[] x, long[] y, string? method, int? replicates) => TwoSample.Test(
        Histogram.FromCounts(x), Histogram.FromCounts(y), new() { Methods = method is null ? null : [method], Replicates = replicates });
}
