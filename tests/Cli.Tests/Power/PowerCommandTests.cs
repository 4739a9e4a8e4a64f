using System.Text.Json;

namespace GofStream.Cli.Tests.Power;

public sealed class PowerCommandTests
{
    [Fact]
    public async Task The_tables_give_each_case_and_the_three_summaries_and_progress_stays_off_standard_output()
    {
        var run = (await CliRun.Of("power", "--cases", "15,16", "--methods", "p,KS", "--runs", "100")).Succeeded();

        Assert.Equal("Goodness of fit, 5×5 bins: 2 cases, 100 runs a case, level 5%", run.OutLines[0]);
        Assert.Matches(@"15 mix\.Frank\.Joe +\d+ +\d+ +\d+", run.Out);
        Assert.Matches(@"combined +\d+\.\d ± \d\.\d +\d\.\d ± \d\.\d +\d+", run.Out);
        Assert.Equal("  KS, P", run.OutLines[^1]);
        Assert.Contains("100% done", run.Error);
        Assert.DoesNotContain("done", run.Out);
    }

    [Fact]
    public async Task JSON_CSV_and_the_plot_tell_of_the_same_study()
    {
        using var folder = new ScratchFolder();
        var (csv, plot) = (folder.Write("power.csv", new string('x', 10_000)), folder.PathOf("power.png"));

        var run = await CliRun.Of(
            "power", "--problem", "two-sample", "--cases", "1,JoeD2", "--bins", "4x4", "--methods", "AZ", "--runs", "20",
            "--json", "--csv", csv, "--plot", plot);

        var json = JsonElement.Parse(run.Succeeded().Out);
        string[][] rows = [.. File.ReadLines(csv).Select(line => line.Split(','))];
        var meanPower = json.GetProperty("meanPower").Deserialize<Dictionary<string, double>>()!;
        Assert.Equal(["AZ", "combined"], meanPower.Keys.Order());
        Assert.All(meanPower, method => Assert.Equal(
            rows.Where(row => row[2] == method.Key).Average(row => JsonElement.Parse(row[3]).GetDouble()), method.Value, 1e-6));
        Assert.InRange(meanPower["combined"], 0.5, 1);
        Assert.Equal(5, rows.Length);
        Assert.Equal(14, json.GetProperty("cases")[1].GetProperty("number").GetInt32());
        Assert.Equal(4, json.GetProperty("bins").GetInt32());
        Assert.Equal("PNG"u8, File.ReadAllBytes(plot).AsSpan(1, 3));
    }

    [Theory]
    [InlineData("--unbinned", "unbinned", null)]
    [InlineData("--hybrid", "hybrid", 5.0)]
    [InlineData("--unbinned --hybrid-factor 0.5", "hybrid", 0.5)]
    public async Task Points_can_be_studied_as_they_are(string flags, string form, double? factor)
    {
        var run = await CliRun.Of(
            ["power", .. flags.Split(' '), "--cases", "1", "--methods", "combined", "--runs", "1", "--json"]);

        var json = JsonElement.Parse(run.Succeeded().Out);
        Assert.Equal(form, json.GetProperty("form").GetString());
        Assert.Equal(factor, json.TryGetProperty("hybridFactor", out var given) ? given.GetDouble() : null);
        Assert.Equal("combined", Assert.Single(json.GetProperty("meanPower").EnumerateObject()).Name);
    }

    [Theory]
    [InlineData("--cases 99", "there is no case '99'")]
    [InlineData("--methods XY", "'XY' is not")]
    [InlineData("--bins 4x5", "square grids")]
    [InlineData("--bins 5 --unbinned", "--bins does not go with")]
    [InlineData("--problem two-sample --hybrid", "needs the goodness-of-fit problem")]
    [InlineData("--problem twosampel", "did you mean 'two-sample'?")]
    [InlineData("--runs 0", "--runs takes a whole number")]
    [InlineData("--csv no/such/folder/power.csv", "power.csv")]
    public async Task Bad_usage_is_refused_before_the_study_runs(string flags, string message)
    {
        var run = await CliRun.Of(["power", .. flags.Split(' ')]);

        Assert.Equal(ExitCode.BadInput, run.ExitCode);
        Assert.Contains(message, run.Error);
        Assert.DoesNotContain("% done", run.Error);
    }
}
