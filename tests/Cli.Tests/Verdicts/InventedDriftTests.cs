using GofStream.Contracts;

namespace GofStream.Cli.Tests.Verdicts;

public sealed class InventedDriftTests : VerdictTests
{
    private const string Standard = "{ type: normal, mean: 0, sd: 1 }";

    public static TheoryData<string> CategoriesInAnotherOrder =>
    [
        Categories(["HF", "EB", "EE"], [50, 900, 300]),
        Categories(["HF", "ZDC", "EE", "EB"], [50, 0, 300, 900]),
        Root("0,300,50,900,0,0", axis: """
            , "fLabels": {"arr": [{"fUniqueID": 3, "fString": "EB"}, {"fUniqueID": 1, "fString": "EE"}, {"fUniqueID": 2, "fString": "HF"}]}
            """.Trim()),
        "detector,count\nHF,50\nEE,300\nEB,900\n",
        """{"EE": 300, "HF": 50, "EB": 900}""",
        """{"x": {"labels": ["EE", "HF", "EB"]}, "counts": [300, 50, 900]}""",
    ];

    [Theory]
    [MemberData(nameof(CategoriesInAnotherOrder))]
    public async Task Categories_meet_by_name(string text)
    {
        var usual = Write(Categories(["EB", "EE", "HF"], [900, 300, 50]));

        Assert.Equal(1, (await Test(Write(text), "--reference", usual)).PValue);
        Assert.Equal(1, (await Test(usual, "--reference", Write(text))).PValue);
        Assert.Equal(Outcome.Compatible, (await Test(Write(text), "--model", usual)).Outcome);
    }

    [Theory]
    [InlineData("pdg,counts\n11,2\n13,6\n211,1\n")]
    [InlineData("pdg\n13\n11\n13\n13\n211\n13\n11\n13\n13\n")]
    public async Task Values_go_to_the_category_that_has_their_code(string text)
    {
        var verdict = await Test(Write(text), "--reference", Write("""{"x": {"labels": [211, 13, 11]}, "counts": [100, 600, 200]}"""));

        Assert.Equal((9, 1), (verdict.Entries, verdict.PValue));
    }

    [Fact]
    public async Task Edges_beside_the_counts_keep_different_bins_apart()
    {
        string Saved(int top) => Write($$"""{"counts": [5, 7], "edges": [0, 1, {{top}}]}""");

        Assert.Contains("different bins", (await CliRun.Of("test", Saved(2), "--reference", Saved(9))).Error);
    }

    [Fact]
    public async Task A_category_that_only_one_side_has_is_the_region_and_is_named()
    {
        var more = Write(Categories(["ZDC", "EE", "EB", "HF"], [80, 300, 900, 50]));
        var fewer = Write(Categories(["EB", "EE", "HF"], [900, 300, 50]));

        Assert.Equal(["ZDC"], (await Test(more, "--reference", fewer)).Regions[0].XLabels);
        Assert.Contains("most at x 0 (ZDC), with 0 entries", (await CliRun.Of("test", fewer, "--reference", more)).OutLines[^1]);
    }

    [Theory]
    [InlineData("""{"probabilities": [400.5, 80.2, 6.1, 0], "variances": [390, 78, 6, 0]}""")]
    [InlineData("""{"counts": [400.5, 80.2, 6.1, -0.4], "variances": [390, 78, 6, 2.56]}""")]
    [InlineData("[400.5, 80.2, 6.1, 0]")]
    [InlineData("[400, 80, 6, 0]")]
    [InlineData("""{"counts": [0.823, 0.1646, 0.0124, 0], "entries": 486}""")]
    [InlineData("low,high,mc,error\n0,1,400.5,20\n1,2,80.2,9\n2,3,6.1,2.5\n3,4,0,0\n")]
    public async Task An_empty_or_negative_bin_of_a_simulation_is_rare_and_not_impossible(string model)
    {
        Assert.Equal(Outcome.Compatible, (await Test(Write("[395, 84, 5, 1]"), "--model", Write(model))).Outcome);
        Assert.Equal(Outcome.Drift, (await Test(Write("[395, 84, 5, 90]"), "--model", Write(model))).Outcome);
    }

    [Fact]
    public async Task An_empty_overflow_of_a_simulation_is_not_impossible_either() => Assert.Equal(
        Outcome.Compatible,
        (await Test(Write(Root("0,395,84,1")), "--model", Write(Root("0,400.5,80.2,0", """, "fSumw2": [0,390,78,0]""")))).Outcome);

    [Theory]
    [InlineData(200, Outcome.Compatible)]
    [InlineData(2_000_000, Outcome.Drift)]
    public async Task A_scaled_histogram_is_a_model_as_certain_as_its_entries_and_no_data(int entries, Outcome outcome)
    {
        var scaled = Write(Root("0,0.52,0.28,0.2,0", $""", "fEntries": {entries}"""));
        var asData = await CliRun.Of("test", scaled, "--model", "uniform");

        Assert.Equal(outcome, (await Test(Write(Root("0,50000,30000,20000,0")), "--model", scaled)).Outcome);
        Assert.Equal(2, asData.ExitCode);
        Assert.Contains("it was scaled", asData.Error);
    }

    [Fact]
    public async Task A_density_on_uneven_bins_is_a_model_of_their_contents()
    {
        var density = Write("""{"x": {"edges": [0, 1, 5]}, "counts": [0.6, 0.1]}""");

        Assert.Equal(1, (await Test(Write("""{"x": {"edges": [0, 1, 5]}, "counts": [600, 400]}"""), "--model", density)).PValue);
    }

    [Theory]
    [InlineData(1, 500, "--unbinned")]
    [InlineData(0.25, 300, "--hybrid")]
    [InlineData(0.1, 50_000, "--seed=0")]
    public async Task Rounded_values_follow_their_continuous_model_and_a_shift_still_shows(double step, int count, string mode)
    {
        string Rounded(double shift) => Column(Normals(3, count, shift).Select(value => Math.Round(Math.Round(value / step) * step, 2)));
        var verdict = await Test(Rounded(0), "--model", Standard, mode, "--replicates", "199");

        Assert.Equal(Outcome.Compatible, verdict.Outcome);
        Assert.Equal(mode != "--seed=0", verdict.Notes?.Any(note => note.Contains("rounded")) == true);
        Assert.Equal(Outcome.Drift, (await Test(Rounded(0.4), "--model", Standard, mode, "--replicates", "199")).Outcome);
    }

    [Theory]
    [InlineData("-3:3", true)]
    [InlineData("-3.5:2.5", false)]
    public async Task Bins_that_cut_through_rounded_values_are_named(string range, bool isNamed)
    {
        var verdict = await Test(Column(Normals(1, 2000).Select(z => Math.Round(z))), "--model", Standard, "--range", range, "--bins", "6");

        Assert.Equal(isNamed, verdict.Notes?.Any(note => note.Contains("rounded to steps of 1")) == true);
        Assert.Equal(isNamed, verdict.Outcome == Outcome.Drift);
    }

    [Fact]
    public async Task Events_with_a_column_of_text_meet_by_category()
    {
        string Table(params string[] names) =>
            Write("det,q\n" + string.Concat(Enumerable.Range(0, 300).Select(i => $"{names[i % names.Length]},{i % 7}.5\n")));

        Assert.Equal(1, (await Test(Table("EE", "EB", "EB"), "--reference", Table("EB", "EB", "EE"), "--columns", "det")).PValue);
        Assert.Equal(
            ["HF"], (await Test(Table("EE", "EB"), "--reference", Table("EB", "HF", "EE"), "--columns", "det")).Regions[0].XLabels);
    }

    [Fact]
    public async Task Two_samples_that_are_rounded_differently_are_told_so()
    {
        var verdict = await Test(
            Column(Normals(1, 300).Select(value => Math.Round(value))), "--reference", Column(Normals(2, 300)), "--unbinned");

        Assert.Contains("not rounded alike", verdict.Notes![0]);
    }

    [Fact]
    public async Task The_numbers_of_the_events_are_not_tested()
    {
        string Table(int first) => Write("event,q\n" + string.Concat(Normals(1, 200).Select((q, i) => $"{first + i},{q}\n")));

        Assert.Equal(1, (await Test(Table(0), "--reference", Table(5000))).PValue);
    }

    [Fact]
    public async Task Values_on_decimal_edges_fall_one_into_each_bin()
    {
        var values = Column(Enumerable.Range(0, 2000).Select(i => Math.Round(i % 20 * 0.05, 2)));

        Assert.Equal(1, (await Test(values, "--model", "uniform", "--bins", "20", "--range", "0:1")).PValue);
    }

    [Theory]
    [InlineData("uniform")]
    [InlineData("{ type: uniform }")]
    public async Task An_event_just_beyond_the_range_is_counted_and_not_held_against_uniform(string model)
    {
        var verdict = await Test(Column([.. Enumerable.Range(0, 500).Select(i => i / 500.0), 1.001]), "--model", model, "--range", "0:1");

        Assert.Equal(Outcome.Compatible, verdict.Outcome);
        Assert.StartsWith("1 entry is off the axes", verdict.Notes![0]);
    }

    [Theory]
    [InlineData("x,counts\n0.5,70\n1.5,300\n2.5,120\n", "x,counts\n0,70\n1,300\n2,120\n")]
    [InlineData("phi,eta,counts\n0,0,10\n1,0,200\n0,1,50\n1,1,90\n", "eta,phi,counts\n0,0,10\n0,1,200\n1,0,50\n1,1,90\n")]
    [InlineData("bin,counts\n1,70\n2,300\n3,120\n", "bin,counts\n0,70\n1,300\n2,120\n")]
    [InlineData("x,1,3\n0,70,300\n2,120,50\n", "x,1,2,3\n0,70,0,300\n1,0,0,0\n2,120,0,50\n")]
    public async Task Two_lists_that_place_the_same_cells_in_different_words_agree(string first, string second) =>
        Assert.Equal(1, (await Test(Write(first), "--reference", Write(second))).PValue);
}
