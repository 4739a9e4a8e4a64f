using System.Text.Json;
using GofStream.Cli.Tests.Replay;
using GofStream.Configuration;
using GofStream.Contracts;

namespace GofStream.Cli.Tests.Verdicts;

public sealed class MonitorVerdictTests : VerdictTests
{
    private const string Learn = "reference: { learn: 4 }";

    [Theory]
    [InlineData("x: { bins: 8, min: -4, max: 4 }, window: { batches: 1 }")]
    [InlineData("x: { bins: 8, min: -4, max: 4 }, window: { entries: 170 }")]
    [InlineData("unbinned: true, columns: [x], window: { batches: 1 }")]
    public async Task A_monitor_alarms_when_values_go_missing(string keys)
    {
        string Batch(int i) => JsonSerializer.Serialize(new
        {
            source = "s",
            time = 1_770_000_000 + (60 * i),
            events = new { x = Normals(i, 200).Select((x, n) => n % 50 == 0 || (i >= 7 && n % 5 < 2) ? null : (double?)x) },
        });
        var lines = await Replay($"{keys}, {Learn}", Enumerable.Range(0, 10).Select(Batch));
        var alert = JsonSerializer.Deserialize<Alert>(lines.First(line => line.Contains("\"type\":\"alert\"")), Messages.Json)!;

        Assert.Contains("of the events have no value", alert.Summary);
        Assert.True(alert.Time >= DateTimeOffset.FromUnixTimeSeconds(1_770_000_000 + (60 * 7)));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_monitor_alarms_when_the_flow_changes_sides(bool isCumulative)
    {
        Batch At(int i)
        {
            var windows = isCumulative ? i + 1 : 1;
            var swapped = isCumulative ? Math.Max(i - 5, 0) : i / 6;
            return Replayed.At(60 * i) with
            {
                Counts = [[500 * windows, 400 * windows]],
                Underflow = [300 * (windows - swapped)],
                Overflow = [300 * swapped],
            };
        }

        var replayed = await Replayed.OfAsync(
            $"window: {{ batches: 1 }}, cumulative: {isCumulative}, {Learn}", Enumerable.Range(0, 8).Select(At));

        Assert.Contains("off the axes are above the x axis", replayed.Alerts[0].Summary);
        Assert.Equal(Outcome.Compatible, replayed.Results[5].Outcome);
    }

    [Fact]
    public async Task Events_keep_their_sides_where_a_window_ends_inside_a_batch()
    {
        Batch At(int i) => Replayed.At(60 * i) with
        {
            Events = new Dictionary<string, IReadOnlyList<double>> { ["x"] = [.. Normals(i, 700).Select(x => x < -1 && i > 3 ? -x : x)] },
        };
        var replayed = await Replayed.OfAsync(
            $"x: {{ bins: 4, min: -1, max: 1 }}, window: {{ entries: 300 }}, {Learn}", Enumerable.Range(0, 7).Select(At));

        Assert.Contains("above the x axis", replayed.Alerts[0].Summary);
    }

    [Theory]
    [InlineData("")]
    [InlineData("x: { bins: 3 },")]
    [InlineData("x: { labels: [HF, EE, EB] },")]
    public async Task Categories_meet_by_name_in_a_monitor_and_alerts_use_the_names(string axis)
    {
        string[] good = [Categories(["EB", "EE", "HF"], [900, 300, 150]), Categories(["HF", "EB", "EE"], [150, 900, 300])];
        string[] history = [.. Enumerable.Repeat(good, 3).SelectMany(pair => pair)];
        var keys = $"{axis} window: {{ batches: 1 }}, {Learn}";
        var dead = await Replay(keys, [.. history, Categories(["EB", "EE"], [900, 300])]);
        var added = await Replay(keys, [.. history, Categories(["ZDC", "EB", "EE", "HF"], [200, 900, 300, 150])]);

        Assert.All(dead[4..6], line => Assert.Contains("\"compatible\"", line));
        Assert.Matches("\"type\":\"alert\".*\\(HF\\) is empty.*\"xLabels\":\\[\"HF\"\\]", dead[^1]);
        Assert.Matches("\"type\":\"alert\".*ZDC", added[^1]);
    }

    [Fact]
    public async Task A_configuration_takes_infinite_edges_and_the_options_of_its_table()
    {
        var reference = Write("a;z\n-7,5;1,000\n0,5;2,000\n");
        var keys = $"x: {{ column: a, edges: [-.inf, 0, .inf] }}, window: {{ batches: 1 }}, "
            + $"reference: {{ events: '{reference}', layout: events, separator: ';', decimal: comma, encoding: latin1 }}";

        Assert.Contains("\"entries\":2,", (await Replay(keys, ["""{"events": {"a": [-1e300, "Infinity"]}}"""]))[0]);
    }

    [Fact]
    public async Task A_simulation_with_an_empty_bin_serves_a_monitor() => Assert.Contains(
        "\"compatible\"",
        (await Replay(
            $"window: {{ batches: 1 }}, reference: {{ histogram: '{Write(Root("0,0.823,0.177,0,0", ", \"fEntries\": 486"))}' }}",
            [Root("0,395,84,1,1")]))[0]);

    [Theory]
    [InlineData(true, 100, true)]
    [InlineData(true, 4, true)]
    [InlineData(false, 100, false)]
    public async Task Init_sees_running_totals_also_across_resets(bool isSummed, int resetEvery, bool isCumulative)
    {
        var random = new Random(1);
        var total = new int[6];
        string Next(int i)
        {
            total = Array.ConvertAll(total, count => (isSummed && i % resetEvery != 0 ? count : 0) + random.Next(90, 110));
            return JsonSerializer.Serialize(new { counts = total });
        }

        var run = await CliRun.Of("init", Write(string.Join('\n', Enumerable.Range(0, 12).Select(Next))));

        Assert.Equal(isCumulative, ConfigLoader.Parse(run.Succeeded().Out).Monitors[0].Cumulative);
    }

    [Fact]
    public async Task Init_gives_a_long_tail_with_sentinels_bins_that_all_hold_events()
    {
        double[] values = [.. Normals(1, 20_000).Select((z, i) => i % 10 == 0 ? -9999 : Math.Exp(2 * z))];
        var grid = ConfigLoader.Parse((await CliRun.Of("init", Column(values, "energy"))).Succeeded().Out).Monitors[0].Grid!;

        Assert.InRange(values.Where(value => value > 0).CountBy(grid.X.IndexOf).Max(bin => bin.Value), 1, values.Length / 10);
    }

    [Theory]
    [InlineData("x,y,counts\n0,0,5\n0,1,6\n0,2,7\n1,0,8\n", "cut short")]
    [InlineData("""{"events": {"x": [0.1, 0.7, 0.4], "weight": [2, 0.5, 1]}}""", "--weight-column")]
    public async Task Replay_gives_the_warnings_that_test_gives(string text, string words)
    {
        var y = words == "cut short" ? "y: { bins: 3 }," : "";
        var config = Folder.Write("gofstream.yaml", $"monitors: [{{ name: m, x: {{ bins: 2 }}, {y} window: {{ batches: 1 }} }}]");

        Assert.Contains(words, (await CliRun.Of("replay", "--config", config, Write(text))).Succeeded().Error);
    }

    [Fact]
    public async Task Init_hands_the_options_of_a_table_on_to_its_reference()
    {
        var config = Folder.PathOf("gofstream.yaml");
        var sample = Write("0,0,5\n0,1,6\n1,0,7\n1,1,8\n");
        (await CliRun.Of("init", sample, "--layout", "cells", "-o", config)).Succeeded();

        Assert.Contains("\"compatible\"", (await CliRun.Of("replay", "--config", config, sample, "--layout", "cells")).Succeeded().Out);
    }

    private async Task<string[]> Replay(string keys, IEnumerable<string> messages)
    {
        var config = Folder.Write("gofstream.yaml", $"monitors: [{{ name: m, source: s, {keys} }}]");
        return (await CliRun.Of("replay", "--config", config, Write(string.Join('\n', messages)))).Succeeded().OutLines;
    }
}
