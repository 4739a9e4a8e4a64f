using System.Text;
using System.Text.Json;
using GofStream.Contracts;
using GofStream.Ingest.Tests;
using GofStream.Stats;

namespace GofStream.Cli.Tests.Testing;

public sealed class TestCommandTests : IDisposable
{
    private const string Axes = """ "x": {"bins": 3, "min": -1.5, "max": 1.5}, "y": {"bins": 7, "min": 10, "max": 24} """;

    private readonly ScratchFolder folder = new();
    private int files;

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("--reference", "")]
    [InlineData("--reference", """, "outside": 14""")]
    [InlineData("--model", "")]
    public async Task Every_format_gives_the_same_p_values(string against, string outside)
    {
        const string Similar = "[[40, 6, 11, 9, 1, 20, 50], [50, 90, 2, 40, 30, 51, 4], [9, 40, 30, 6, 33, 80, 1]]";
        var other = Write($$"""{{{Axes}}, "counts": {{Similar}}{{outside}}}""");
        var outputs = new List<string>();
        foreach (var (name, (bytes, _)) in Specimen.Files.Where(file => outside == "" || file.Value.KnowsOutside))
        {
            await File.WriteAllBytesAsync(folder.PathOf(name), bytes, TestContext.Current.CancellationToken);
            outputs.Add(
                (await CliRun.Of("test", folder.PathOf(name), against, other, "--replicates", "199", "--json")).Succeeded().Out);
        }

        var verdict = Parse(Assert.Single(outputs.Distinct()));
        Assert.Equal(Specimen.Flat.Sum(), verdict.Entries);
        Assert.Contains(verdict.Tests, test => test.PValue is > 0.01 and < 0.99);
    }

    [Fact]
    public async Task The_report_names_a_hot_cell_the_right_way_round_and_ends_with_the_verdict()
    {
        var hot = Specimen.Counts.Select(row => row.ToArray()).ToArray();
        hot[2][4] += 200;
        var run = (await CliRun.Of(
            "test", Write(JsonSerializer.Serialize(hot)), "--reference", Write(JsonSerializer.Serialize(Specimen.Counts))))
            .Succeeded();
        Assert.Matches(
            @"^Drift: the shape differs from the reference \(p = .*\), most at x 2, y 4, with 227 entries", run.OutLines[^1]);
        Assert.Contains(run.OutLines, line => line.Contains("Combined"));
        Assert.Equal("", run.Error);
    }

    [Fact]
    public async Task Exactly_the_replicates_asked_for_are_counted_and_drift_can_fail_a_script()
    {
        string[] arguments =
        [
            "test",
            Write("[50, 0]"),
            "--reference",
            Write("[0, 50]"),
            "--methods",
            "chisquare",
            "--replicates",
            "999",
            "--seed",
            "17",
            "--json",
        ];
        var verdict = Parse((await CliRun.Of(arguments)).Succeeded().Out);
        Assert.Equal(
            (Outcome.Drift, 0.001, 999, 17L, "Chisquare"),
            (verdict.Outcome, verdict.PValue, verdict.Replicates, verdict.Seed, Assert.Single(verdict.Tests).Method));
        Assert.Equal(1, (await CliRun.Of([.. arguments, "--fail-on-drift"])).ExitCode);
        Assert.Equal(0, (await CliRun.Of([.. arguments, "--fail-on-drift", "--alpha", "0.0001"])).ExitCode);
    }

    [Fact]
    public async Task The_statistic_is_that_of_the_given_grid_for_any_number_of_threads()
    {
        string[] arguments =
        [
            "test",
            Write("5,5,5"),
            "--reference",
            Write("8,3,0"),
            "--methods",
            "all",
            "--resolutions",
            "native",
            "--replicates",
            "999",
            "--json",
        ];
        var output = (await CliRun.Of([.. arguments, "--threads", "1"])).Succeeded().Out;
        Assert.Equal(output, (await CliRun.Of([.. arguments, "--threads", "2"])).Out);

        // 165 · Σ (x/15 − y/11)² / (x + y), by hand.
        Assert.Equal(5.7121, Parse(output).Tests.Single(test => test.Method == "Chisquare").Statistic, 4);
    }

    [Fact]
    public async Task Half_the_rate_is_drift_of_the_rate_and_not_of_the_shape()
    {
        var data = Write("""{"counts": [250, 250], "exposure": 10}""");
        Assert.Matches(
            "^Drift: the shape agrees.*the rate is too low",
            (await CliRun.Of("test", data, "--model", "uniform", "--rate", "100")).OutLines[^1]);
        Assert.Equal(
            Outcome.Compatible,
            (await Test(data, "--model", "uniform", "--rate", "100", "--exposure", "5", "--sample-size", "poisson-unconditional"))
                .Outcome);
    }

    [Fact]
    public async Task A_tolerance_or_a_mask_excuses_a_known_difference()
    {
        var data = Write("[[1000000, 1020000], [1000000, 1000000]]");
        Assert.Equal(Outcome.Drift, (await Test(data, "--model", "uniform")).Outcome);
        Assert.Equal(Outcome.Compatible, (await Test(data, "--model", "uniform", "--tolerance", "2%")).Outcome);
        Assert.Equal(
            (Outcome.Compatible, 3_000_000),
            await Test(data, "--model", "uniform", "--mask", "0,1") is var masked ? (masked.Outcome, masked.Entries) : default);
    }

    [Fact]
    public async Task Cells_that_the_producer_masks_are_left_out_of_both_sides()
    {
        var message = EssMessages.DataArray("s", ("signal", ["x", "y"], [2, 2], new[] { 500, double.NaN, 500, 500 }));
        var run = await CliRun.With(["test", "-", "--reference", Write("[[500, 500], [500, 500]]"), "--json"], message);
        Assert.Equal(1, Parse(run.Succeeded().Out).PValue);
    }

    [Fact]
    public async Task An_entry_where_the_model_has_none_is_drift_with_finite_numbers()
    {
        var verdict = await Test(Write("[50, 50, 1]"), "--model", Write("""{"probabilities": [1, 1, 0]}"""), "--methods", "all");
        Assert.Equal(Outcome.Drift, verdict.Outcome);
        Assert.Equal([2, 2], verdict.Regions[0].X);
    }

    [Theory]
    [InlineData("[0, 0]")]
    [InlineData("""{"events": {"x": [NaN, null]}}""")]
    public async Task Nothing_to_test_is_no_data_without_a_p_value(string data)
    {
        var verdict = await Test(Write(data), "--reference", Write("[3, 4]"));
        Assert.Equal((Outcome.NoData, null), (verdict.Outcome, verdict.PValue));
    }

    [Fact]
    public async Task Events_are_binned_over_both_samples_or_over_the_range_given_and_may_come_through_a_pipe()
    {
        var (data, reference) = (Gaussian(seed: 1, shift: 0), Write(Gaussian(seed: 2, shift: 0)));
        string[] arguments = ["test", "-", "--reference", reference, "--columns", "a,b", "--bins", "4x3", "--json"];
        Assert.Equal(200, Parse((await CliRun.With(arguments, Encoding.UTF8.GetBytes(data))).Succeeded().Out).Entries);
        var negative = data.Split('\n').Count(row => row.StartsWith('-'));
        Assert.Equal(
            negative,
            Parse((await CliRun.With([.. arguments, "--range", "-9:0,-9:9"], Encoding.UTF8.GetBytes(data))).Succeeded().Out)
                .Entries);
    }

    [Fact]
    public async Task Listed_cells_that_leave_out_different_rims_meet_on_one_grid() =>
        Assert.Equal(
            Outcome.Drift, (await Test(Write("x,counts\n1,50\n2,50"), "--reference", Write("x,counts\n2,50\n3,50"))).Outcome);

    [Theory]
    [InlineData(0, Outcome.Compatible)]
    [InlineData(0.7, Outcome.Drift)]
    public async Task Points_are_tested_against_a_sample_a_model_or_a_sample_of_a_model(double shift, Outcome outcome)
    {
        const string Standard = "{ type: normal, mean: 0, sd: 1 }";
        string[] points = [Write(Gaussian(seed: 3, shift)), "--columns", "a,b,c", "--replicates", "199"];
        var twoSample = await Test([.. points, "--unbinned", "--reference", Write(Gaussian(seed: 4, shift: 0))]);
        var fit = await Test([.. points, "--unbinned", "--model", Standard, "--methods", "qKS,qAD"]);
        var hybrid = await Test(
            [.. points, "--hybrid", "--hybrid-factor", "2", "--model", Write(Standard, ".yaml"), "--methods", "AZ"]);
        Assert.Equal([outcome, outcome, outcome], new[] { twoSample, fit, hybrid }.Select(verdict => verdict.Outcome));
        Assert.Equal("AZ", Assert.Single(hybrid.Tests).Method);
    }

    /// <summary>The shift is 8 standard errors of the mean in all the points, and 0.7 in 50 of each.</summary>
    [Fact]
    public async Task All_points_are_tested_unless_a_limit_is_stated()
    {
        string Sample(int seed, double mean) =>
            Write("a\n" + string.Join('\n', Points.Draw(Model.Normal(mean, 1), 6_000, new SeededRandom(seed)).Column(0)));
        string[] test = [Sample(seed: 1, mean: 0.15), "--unbinned", "--reference", Sample(seed: 2, mean: 0)];

        var all = await Test(test);
        var few = await Test([.. test, "--max-points", "50"]);

        Assert.Equal((6_000, Outcome.Drift), (all.Entries, all.Outcome));
        Assert.Equal((50, Outcome.Compatible), (few.Entries, few.Outcome));
    }

    [Theory]
    [InlineData("--unbinned")]
    [InlineData("--bins=8")]
    public async Task A_fitted_model_follows_a_shift_and_gives_its_values(string mode)
    {
        var verdict = await Test(
            Write(Gaussian(seed: 5, shift: 3)),
            mode,
            "--columns",
            "a",
            "--model",
            "{ type: normal, mean: fit, sd: 1 }",
            "--replicates",
            "199");
        Assert.Equal(Outcome.Compatible, verdict.Outcome);

        // Three standard errors of a mean of 200.
        Assert.Equal(3, Assert.Single(verdict.Fitted!).Value, tolerance: 3 / Math.Sqrt(200));
    }

    [Fact]
    public async Task The_events_that_set_the_limits_are_not_held_against_a_model_with_tails()
    {
        string[] arguments = [Write(Gaussian(seed: 6, shift: 0)), "--columns", "a", "--replicates", "99", "--model"];
        Assert.Equal(198, (await Test([.. arguments, "{ type: normal, mean: 0, sd: 1 }"])).Entries);
        Assert.Equal(200, (await Test([.. arguments, "uniform"])).Entries);
    }

    [Fact]
    public async Task A_plot_is_written()
    {
        await Test(Write("[[9, 1], [4, 5]]"), "--model", "uniform", "--plot", folder.PathOf("p.png"));
        Assert.Equal(
            "PNG"u8.ToArray(),
            (await File.ReadAllBytesAsync(folder.PathOf("p.png"), TestContext.Current.CancellationToken))[1..4]);
    }

    [Theory]
    [InlineData("[1, 2]", "", "say what to test against")]
    [InlineData("[1, 2]", "--model uniform --reference x", "not both")]
    [InlineData("[1, -2]", "--model uniform", "cell 1 holds -2")]
    [InlineData("[1, 2]", "--model unifrom", "did you mean 'uniform'?")]
    [InlineData("[1, 2]", "--model missing.json", "no such file")]
    [InlineData("[1, 2]", "--model uniform --methods KZ", "KZ")]
    [InlineData("[1, 2]", "--model uniform --replicates 0", "--replicates takes a whole number, 1 or more, not '0'")]
    [InlineData("[1, 2]", "--model uniform --replicate 9", "did you mean '--replicates'?")]
    [InlineData("[1, 2]", "--model uniform --sample-size poison", "did you mean 'poisson'?")]
    [InlineData("[1, 2]", "--model uniform --rate 5 --sample-size fixed", "no Rate test")]
    [InlineData("[1, 2]", "--model uniform --mask 2", "not within the bins")]
    [InlineData("[1, 2]", "--model uniform --unbinned", "needs events")]
    [InlineData("a,b,c\n1,2,3", "--model uniform", "say which columns")]
    [InlineData("a,b,c\n1,2,3", "--model uniform --columns a,b,c", "--unbinned")]
    [InlineData("a,b\n1,2", "--model uniform --bins 3000,3000", "limit")]
    [InlineData("a,b\n1,2", "--model uniform --range 2:1", "--range: max (1) must be above min (2)")]
    public async Task Bad_usage_or_input_exits_with_2_and_says_how_to_mend_it(string data, string flags, string words)
    {
        var run = await CliRun.Of(["test", Write(data), .. flags.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);
        Assert.Contains(words, run.Error);
        Assert.Equal((2, ""), (run.ExitCode, run.Out));
    }

    private static Verdict Parse(string json) => JsonSerializer.Deserialize<Verdict>(json, Messages.Json)!;

    private static async Task<Verdict> Test(params string[] arguments) =>
        Parse((await CliRun.Of(["test", .. arguments, "--json"])).Succeeded().Out);

    private static string Gaussian(int seed, double shift)
    {
        var random = new Random(seed);
        double Next() => MathNet.Numerics.Distributions.Normal.Sample(random, 0, 1);
        return "a,b,c\n" + string.Concat(Enumerable.Range(0, 200).Select(_ => $"{Next() + shift},{Next()},{Next()}\n"));
    }

    private string Write(string text, string extension = ".txt") => folder.Write($"{++files}{extension}", text);
}
