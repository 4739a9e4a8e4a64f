using System.Text.Json;

namespace GofStream.Cli.Tests.Planning;

public sealed class PlanCommandTests : IDisposable
{
    private readonly ScratchFolder folder = new();
    private readonly string config;

    public PlanCommandTests() => config = folder.Write("gofstream.yaml", """
        monitors:
          - { name: strips, source: a, x: { bins: 4, min: 0, max: 2 }, window: { entries: 900 }, reference: { learn: 3 } }
          - { name: vague, source: b, window: { batches: 1 }, reference: { learn: 3 } }
          - { name: flat, source: c, x: { bins: 4, min: 0, max: 2 }, window: { batches: 1 }, reference: { model: uniform } }
          - { name: points, source: d, unbinned: true, columns: [x], window: { entries: 50 }, reference: { learn: 3 } }
          - name: beam
            source: e
            x: { bins: 8, min: -3, max: 3 }
            window: { entries: 900 }
            reference: { model: { type: normal, mean: fit, sd: 1 } }
        """);

    [Fact]
    public async Task The_table_comes_with_what_was_assumed_and_progress_goes_elsewhere()
    {
        var run = await CliRun.Of("power", "--config", config, "--monitor", "strips", "--runs", "2", "--windows", "2");

        Assert.Equal(ExitCode.Done, run.ExitCode);
        Assert.StartsWith("strips: 900 entries a window, no tolerance, a false alarm every 30 days", run.Out, StringComparison.Ordinal);
        Assert.Matches(@"Dead region +1 cell +100% +100% +1\b", run.Out);
        Assert.Contains("an evenly filled map was assumed", run.Out, StringComparison.Ordinal);
        Assert.Contains("100% done", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_file_of_good_data_gives_the_shape_and_the_entries()
    {
        var like = folder.Write("good.json", """{"counts": [100, 400, 400, 100]}""");

        var run = await CliRun.Of(
            "power", "--config", config, "--monitor", "vague", "--like", like, "--runs", "2", "--windows", "1", "--json");

        var plan = JsonElement.Parse(run.Out);
        Assert.Equal(1000, plan.GetProperty("entries").GetDouble());
        Assert.Equal(
            ["dead-region", "hot-cell", "shift-x"],
            plan.GetProperty("faults").EnumerateArray().Select(row => row.GetProperty("fault").GetString()).Distinct());
    }

    [Fact]
    [Trait("Kind", "Simulation")]
    public async Task An_unbinned_monitor_is_planned_from_a_file_of_events()
    {
        var like = folder.Write("good.csv", "x\n" + string.Join('\n', Enumerable.Range(0, 1000)));

        var run = await CliRun.Of("power", "--config", config, "--monitor", "points", "--like", like, "--runs", "2", "--windows", "1");

        Assert.StartsWith("points: 50 entries a window", run.Out, StringComparison.Ordinal);
        Assert.Matches(@"Shift in x +[\d.]+ sd \(\d+\) +100% +100% +1\b", run.Out);
    }

    [Fact]
    public async Task The_file_of_good_data_takes_the_flags_that_its_errors_name()
    {
        string[] plan = ["power", "--config", config, "--monitor", "points", "--like", folder.Write("good.csv", "x\tn\n1,234\t1\nnan\t2")];

        Assert.Contains("pass --decimal", (await CliRun.Of(plan)).Error, StringComparison.Ordinal);
        Assert.Contains("fewer than 2 events", (await CliRun.Of([.. plan, "--decimal", "comma"])).Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("", "name a monitor with --monitor: strips, vague")]
    [InlineData("--monitor strip", "'strips'")]
    [InlineData("--monitor vague", "monitor vague: its axes are not known; name a file of good data with --like")]
    [InlineData("--monitor flat", "give them with --entries")]
    [InlineData("--monitor points", "it is unbinned and learns its reference; name a file of good events with --like")]
    [InlineData("--monitor beam", "its model is fitted to the data")]
    [InlineData("--monitor strips --cases 15", "--cases is for the built-in cases")]
    [InlineData("--monitor strips --runs 0", "--runs takes a whole number")]
    [InlineData("--monitor strips --window-time 30", "--window-time takes a duration")]
    public async Task What_is_missing_or_wrong_is_named(string flags, string expected)
    {
        var run = await CliRun.Of(["power", "--config", config, .. flags.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);

        Assert.Equal(ExitCode.BadInput, run.ExitCode);
        Assert.Contains(expected, run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_monitor_without_its_configuration_starts_no_study() =>
        Assert.Contains("--monitor needs --config", (await CliRun.Of("power", "--monitor", "strips")).Error, StringComparison.Ordinal);

    public void Dispose() => folder.Dispose();
}
