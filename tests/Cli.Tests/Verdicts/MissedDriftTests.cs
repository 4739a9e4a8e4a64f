using GofStream.Contracts;

namespace GofStream.Cli.Tests.Verdicts;

public sealed class MissedDriftTests : VerdictTests
{
    [Theory]
    [InlineData(-9999)]
    [InlineData(1e30)]
    public async Task One_sentinel_hides_no_shift_and_is_counted_and_named(double sentinel)
    {
        var reference = Column(Normals(1, 2000));
        var shifted = await Test(Column([.. Normals(2, 2000, shift: 1), sentinel]), "--reference", reference);
        var same = await Test(Column([.. Normals(2, 2000), sentinel]), "--reference", reference);

        Assert.Equal((Outcome.Drift, Outcome.Compatible, 2001), (shifted.Outcome, same.Outcome, shifted.Entries));
        Assert.Contains(shifted.Notes!, note => note.Contains($"x is {sentinel:g5} in 1 event of") && note.Contains("sentinel"));
    }

    [Theory]
    [InlineData(0, Outcome.Compatible)]
    [InlineData(1, Outcome.Drift)]
    public async Task Sentinels_neither_hide_nor_make_a_departure_from_a_model(double shift, Outcome outcome) => Assert.Equal(
        outcome, (await Test(Column([-999, .. Normals(2, 2000, shift), -999]), "--model", "{ type: normal, mean: 0, sd: 1 }")).Outcome);

    [Fact]
    public async Task Many_more_sentinels_than_in_the_reference_are_drift() => Assert.Equal(
        Outcome.Drift,
        (await Test(Column([.. Normals(2, 1900), .. Enumerable.Repeat(-999.0, 100)]), "--reference", Column(Normals(1, 2000)))).Outcome);

    [Theory]
    [InlineData("NaN", "--seed=0")]
    [InlineData("NA", "--seed=0")]
    [InlineData("\"\"", "--seed=0")]
    [InlineData("NaN", "--unbinned")]
    public async Task A_column_that_has_lost_values_is_drift(string gap, string mode)
    {
        var data = Write("x\n" + string.Join('\n', Normals(2, 300).Select((value, i) => i * 7 % 10 < 4 ? gap : $"{value}")));
        var run = await CliRun.Of("test", data, "--reference", Column(Normals(1, 300)), mode);

        Assert.StartsWith("Drift: the share of events without a value differs", run.OutLines[^1]);
        Assert.Equal(Outcome.Compatible, (await Test(data, "--reference", data, mode)).Outcome);
    }

    [Fact]
    public async Task A_column_that_has_lost_all_its_values_does_not_pass_a_gate()
    {
        string Table(Func<double, string> y) => Write("x,y\n" + string.Concat(Normals(1, 50).Select(x => $"{x},{y(x)}\n")));

        Assert.Equal(1, (await CliRun.Of("test", Table(_ => ""), "--reference", Table(x => $"{-x}"), "--fail-on-drift")).ExitCode);
    }

    [Fact]
    public async Task Entries_that_move_from_the_underflow_to_the_overflow_are_drift()
    {
        var verdict = await Test(Write(Root("0,500,500,300")), "--reference", Write(Root("300,500,500,0")));

        Assert.Equal(Outcome.Drift, verdict.Outcome);
        Assert.Contains("300 of the 300 entries off the axes are above the x axis, where 0 were expected.", verdict.Notes!);
    }

    [Fact]
    public async Task Events_beyond_the_range_on_the_wrong_side_of_a_model_are_drift()
    {
        var folded = Normals(1, 2000).Select(value => value < -2 ? -value : value);

        Assert.Equal(Outcome.Drift, (await Test(Column(folded), "--range", "-2:2", "--model", "{ type: normal, mean: 0, sd: 1 }")).Outcome);
    }

    [Theory]
    [InlineData("--reference", "[3, 4]", 1)]
    [InlineData("--model", "[3, 4]", 1)]
    [InlineData("--reference", "[0, 0]", 0)]
    public async Task An_empty_histogram_passes_no_gate_that_expects_entries(string against, string other, int status) =>
        Assert.Equal(status, (await CliRun.Of("test", Write("[0, 0]"), against, Write(other), "--fail-on-drift")).ExitCode);

    [Fact]
    public async Task Cells_with_hits_are_tested_as_cells_and_the_first_line_says_so()
    {
        string Map(int dead) =>
            Write("x,y,hits\n" + string.Concat(Enumerable.Range(0, 20).Select(i => $"{i / 4},{i % 4},{(i == dead ? 0 : 100)}\n")));
        var run = await CliRun.Of("test", Map(dead: 6), "--reference", Map(dead: -1));
        var forced = await CliRun.Of("test", Map(dead: 6), "--reference", Map(dead: -1), "--layout", "events");

        Assert.EndsWith("read as cells at x, y with their contents in hits", run.OutLines[0]);
        Assert.Matches("^Drift: .* most at x 1, y 2", run.OutLines[^1]);
        Assert.Contains("rests on nothing", forced.OutLines[^1]);
        Assert.Contains("one entry in each cell", forced.Out);
    }

    [Fact]
    public async Task A_verdict_on_one_filled_bin_says_that_it_rests_on_nothing() =>
        Assert.Contains("all entries are in one bin", (await Test(Write("[0, 900, 0]"), "--reference", Write("[0, 700, 0]"))).Notes![0]);

    [Theory]
    [InlineData("x,weight\n0.1,2\n0.7,0.5\n0.4,1\n")]
    [InlineData("""{"events": {"x": [0.1, 0.7, 0.4], "genWeight": [2, 0.5, 1]}}""")]
    public async Task Weights_that_nobody_asked_for_get_a_warning_that_names_the_flag(string text)
    {
        var run = (await CliRun.Of("test", Write(text), "--model", "uniform")).Succeeded();

        Assert.Contains("--weight-column", Assert.Single(run.Error.Split('\n', StringSplitOptions.RemoveEmptyEntries)));
    }

    [Fact]
    public async Task Units_are_shown_and_a_change_of_unit_is_named()
    {
        var run = await CliRun.Of(
            "test", Column(Normals(1, 50), "pt\nMeV"), "--reference", Column(Normals(2, 50), "pt (GeV/c)"), "--columns", "pt");

        Assert.Contains("pt [MeV], 10 bins", run.Succeeded().Out);
        Assert.Contains("The units differ", run.Out);
    }
}
