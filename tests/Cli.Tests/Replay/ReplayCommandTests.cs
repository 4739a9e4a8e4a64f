using System.Globalization;
using System.Text.Json.Nodes;

namespace GofStream.Cli.Tests.Replay;

public sealed class ReplayCommandTests : IDisposable
{
    private const string Flat = "[[100, 100], [100, 100]]";
    private const string Broken = "[[100, 0], [100, 100]]";

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Results_and_alerts_come_as_JSON_Lines_in_order_and_the_same_each_time()
    {
        string[] args = ["replay", "--config", Config("batches: 1"), Batches([Flat, Broken, Broken, Flat, Flat, Flat])];

        var run = (await CliRun.Of(args)).Succeeded();

        Assert.Equal(
            ["compatible", "drift", "firing", "drift", "compatible", "compatible", "compatible", "resolved"],
            Lines(run).Select(line => (string?)(line["outcome"] ?? line["state"])));
        Assert.Equal("6 messages, 6 windows, 1 alert\n", run.Error);
        Assert.Equal(run.Out, (await CliRun.Of([.. args, "--threads", "1"])).Out);
    }

    [Theory]
    [InlineData(Flat, 0)]
    [InlineData(Broken, 1)]
    public async Task Fail_on_drift_exits_with_1_after_an_alert(string counts, int status)
    {
        Assert.Equal(
            status, (await CliRun.Of("replay", "-c", Config("batches: 1"), Batches([counts]), "--fail-on-drift")).ExitCode);
    }

    [Fact]
    public async Task Bad_and_late_lines_are_reported_with_their_place_and_stop_nothing()
    {
        var file = Batches([Flat, Flat, "[[1, -1], [1, 1]]", Flat, Flat, Flat], seconds: [0, 5, 6, 15, 1, 25]);

        var run = (await CliRun.Of("replay", "-c", Config("duration: 10s"), file)).Succeeded();

        Assert.Equal([800, 400, 400], Lines(run).Select(line => (int)line["entries"]!));
        Assert.Matches(@"3 was refused: .*-1", run.Error);
        Assert.Matches(@"5 was set aside by m/s: its time", run.Error);
        Assert.EndsWith("6 messages, 3 windows, 0 alerts; 1 refused; 1 set aside\n", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Input_that_no_monitor_reads_is_an_error()
    {
        var run = await CliRun.Of(
            "replay", "-c", Config("batches: 1"), folder.Write("other.jsonl", $$"""{"source": "x", "counts": {{Flat}}}"""));

        Assert.Equal(2, run.ExitCode);
        Assert.Contains("no monitor reads 'x'", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Real_events_give_the_same_results_in_batches_of_any_size_and_alarm_when_a_sector_goes()
    {
        var original = ExternalData.PathOf("cms-zmumu/Zmumu_Run2011A.csv");
        static bool InSector(string row) => double.Parse(row.Split(',')[4], CultureInfo.InvariantCulture) is > 0 and < 1;
        var broken = folder.Write(
            "zmumu.csv", string.Join('\n', File.ReadLines(original).Where((row, line) => line <= 7_000 || !InSector(row))));
        Task<CliRun> Run(string file, string batchSize) =>
            CliRun.Of("replay", "-c", Repository.PathOf("samples/cms-zmumu.yaml"), file, "--batch-size", batchSize);

        var (small, large, faulty) = (await Run(original, "37"), await Run(original, "5000"), await Run(broken, "100"));

        Assert.Equal(small.Succeeded().Out, large.Out);
        Assert.Equal(Enumerable.Repeat(500, 21), Lines(small).SkipLast(1).Select(line => (int)line["entries"]!));
        var alert = Assert.Single(Lines(faulty), line => (string?)line["type"] == "alert");
        Assert.Contains("phi1 from 0 to 0.785) are empty", (string?)alert["summary"], StringComparison.Ordinal);
    }

    private static JsonNode[] Lines(CliRun run) => [.. run.OutLines.Select(line => JsonNode.Parse(line)!)];

    private string Config(string window) =>
        folder.Write(
            "config.yaml", $$"""monitors: [{ name: m, source: "s*", window: { {{window}} }, reference: { model: uniform } }]""");

    private string Batches(string[] counts, int[]? seconds = null) =>
        folder.Write("batches.jsonl", string.Join('\n', counts.Select((cells, i) =>
        $$"""{"source": "s", "time": "2026-03-01T12:00:{{seconds?[i] ?? i:00}}Z", "counts": {{cells}}}""")));
}
