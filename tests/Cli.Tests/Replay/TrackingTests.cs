using System.Text.Json;
using GofStream.Contracts;
using GofStream.Stats;

namespace GofStream.Cli.Tests.Replay;

/// <summary>The detector's particles fire a cell three times each, which an exact test takes for change.</summary>
public sealed class TrackingTests : IDisposable
{
    private const string Tracking = "window: { batches: 1 }, falseAlarmEvery: 100000, maxReplicates: 99";

    private readonly ScratchFolder folder = new();
    private readonly SeededRandom random = new(6);

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task It_is_quiet_where_a_fixed_reference_alarms_and_its_results_have_the_usual_fields()
    {
        var windows = Windows(0, 80).ToList();

        var tracked = await Replayed.OfAsync($"{Tracking}, reference: {{ track: 200 }}", windows);
        var learnt = await Replayed.OfAsync($"{Tracking}, reference: {{ learn: 20 }}", windows);

        Assert.Empty(tracked.Alerts);
        Assert.Equal(20, tracked.Results.Count(result => result.Outcome == Outcome.Learning));
        Assert.True(tracked.Results[20] is { PValue: > 0, EffectSize: >= 0, Replicates: > 0, Tests.Count: > 2, Reference: not null });
        Assert.NotEmpty(learnt.Alerts);
        Assert.Contains("track: 200", learnt.Warnings, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("s", false)]
    [InlineData("an older name", false)]
    [InlineData("s", true)]
    public async Task With_a_history_it_names_a_fault_in_its_first_window(string source, bool isCumulative)
    {
        IEnumerable<Batch> Sent(IEnumerable<Batch> windows) => isCumulative ? RunningTotals(windows) : windows;
        var history = folder.Write("good.jsonl", Replayed.Lines(Sent(Windows(0, 40)).Select(batch => batch with { Source = source })));

        var replay = await Replayed.OfAsync(
            $"{Tracking}, cumulative: {isCumulative}, reference: {{ track: 200, history: '{history}' }}",
            Sent(Windows(100, 2, block: _ => 0)));

        Assert.Equal(replay.Results[0].Id, Assert.Single(replay.Alerts).Result);
        Assert.Equal([2, 3], replay.Alerts[0].Regions![0].X);
    }

    [Theory]
    [InlineData("", true)]
    [InlineData(", trendLimit: off", false)]
    public async Task A_block_that_fades_raises_a_trend_warning_before_half_of_it_is_gone(string keys, bool warns)
    {
        var windows = Windows(0, 100).Concat(Windows(100, 330, block: window => 1 - (0.0015 * window)));

        var replay = await Replayed.OfAsync($"{Tracking}, reference: {{ track: 20 }}{keys}", windows);

        var trends = replay.Alerts.Where(alert => alert.Kind == AlertKind.Trend).Select(alert => (alert.Severity, alert.Regions![0].X[0]));
        Assert.Equal(warns ? [(Severity.Warning, 2)] : [], trends);
    }

    [Fact]
    public async Task Each_label_is_tracked_on_its_own_and_primed_from_its_own_windows()
    {
        IEnumerable<Batch> Alternating(int first, int count, double ofB) =>
            Windows(first, count, block: window => window % 2 == 0 ? 1 : ofB)
            .Select((batch, window) => batch with { Labels = new Dictionary<string, string> { ["type"] = window % 2 == 0 ? "A" : "B" } });
        var history = folder.Write("good.jsonl", Replayed.Lines(Alternating(0, 80, ofB: 3)));

        var replay = await Replayed.OfAsync(
            $"{Tracking}, reference: {{ track: 200, by: type, history: '{history}' }}",
            [.. Alternating(100, 10, ofB: 3), .. Alternating(110, 10, ofB: 1)]);

        Assert.Equal(("B", replay.Results[11].Id), replay.Alerts.Select(alert => (alert.Label, alert.Result)).Single());
    }

    [Fact]
    public async Task A_learnt_rate_allows_for_clusters_and_catches_a_drop()
    {
        var windows = Windows(0, 100).Concat(Windows(100, 1, rate: 0.5)).Select(batch => batch with { Exposure = 1 });

        var replay = await Replayed.OfAsync($"{Tracking}, reference: {{ track: 200 }}, rate: learn", windows);

        Assert.Equal((AlertKind.Rate, replay.Results[100].Id), replay.Alerts.Select(alert => (alert.Kind, alert.Result)).Single());
    }

    [Theory]
    [InlineData(double.NaN, "of the entries have no value")]
    [InlineData(7, "of the entries are above the x axis")]
    public async Task Entries_that_leave_the_map_raise_an_alert_and_a_dead_region_raises_only_its_own(double lost, string summary)
    {
        double Value(int window) => random.NextDouble() switch
        {
            < 0.3 when window is >= 60 and < 63 => lost,
            _ => (1.1 * random.NextDouble()) - 0.05,
        };
        string Line(int window)
        {
            var values = Enumerable.Range(0, 3_000).Select(_ => Value(window)).Where(x => window < 80 || x is not (>= 0.2 and < 0.4));
            var column = string.Join(',', values).Replace("NaN", "null", StringComparison.Ordinal);
            return $$$"""{"source": "s", "events": {"x": [{{{column}}}]}}""";
        }

        var replay = await Replayed.OfAsync(
            $"{Tracking}, reference: {{ track: 200 }}, x: {{ column: x, bins: 10, min: 0, max: 1 }}",
            string.Join('\n', Enumerable.Range(0, 90).Select(Line)));

        Assert.Equal([AlertState.Firing, AlertState.Resolved, AlertState.Firing], replay.Alerts.Select(alert => alert.State));
        Assert.Equal(replay.Results[60].Id, replay.Alerts[0].Result);
        Assert.Contains(summary, replay.Alerts[0].Summary, StringComparison.Ordinal);
        Assert.Equal([2, 3], replay.Alerts[2].Regions![0].X);
    }

    [Fact]
    public async Task The_report_is_one_page_with_the_time_in_alarm_and_each_incident_and_names_stay_text()
    {
        var config = folder.Write("c.yaml", $"monitors: [{{ name: '<b>m</b>', source: s, {Tracking}, reference: {{ track: 200 }} }}]");
        var data = folder.Write("month.jsonl", Replayed.Lines(Windows(0, 70, block: window => window < 60 ? 1 : 0)));

        (await CliRun.Of("replay", "--config", config, data, "--report", folder.PathOf("month.html"))).Succeeded();
        var refused = await CliRun.Of("replay", "--config", config, "--report", data, data);

        var page = File.ReadAllText(folder.PathOf("month.html"));
        Assert.Contains("<dt>Time in alarm</dt><dd>20%</dd>", page, StringComparison.Ordinal);
        Assert.Matches("(?s)<article.*Window 61.*x 2–3, y 4–5 are empty.*Window</figcaption>.*Pulls</figcaption>.*data:image/png", page);
        Assert.DoesNotMatch("<b>|<script|https?:", page);
        Assert.Contains("end the name with .html", refused.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_plan_draws_its_good_windows_from_the_history()
    {
        var history = folder.Write("good.jsonl", Replayed.Lines(Windows(0, 40)));
        var config = folder.Write("c.yaml", $"monitors: [{{ name: s, {Tracking}, reference: {{ track: 200, history: '{history}' }} }}]");

        var run = await CliRun.Of("power", "--config", config, "--runs", "3", "--windows", "2", "--json");

        var plan = JsonSerializer.Deserialize<Monitor.Planning.Plan>(run.Succeeded().Out, Messages.Json)!;
        Assert.Equal(0, plan.FalseAlarms);
        Assert.InRange(plan.Entries, 55_000, 60_000);
        Assert.Contains(plan.Faults, fault => fault is { Fault: Monitor.Planning.FaultKind.DeadRegion, FirstWindow: 1 });
    }

    [Theory]
    [InlineData("reference: { track: 3 }", "reference.track: the windows to follow (3) must be between 10 and")]
    [InlineData("reference: { track: 200, learn: 20 }", "needs exactly one of")]
    [InlineData("reference: { history: good.jsonl }", "reference.history: belongs to a tracked reference")]
    [InlineData("reference: { track: 200, history: gone.jsonl }", "gone.jsonl")]
    [InlineData("reference: { track: 200, history: one.jsonl }", "fills 1 window of 1 batch; give a longer one")]
    [InlineData("reference: { track: 200 }, minEffect: 10", "minEffect: '10' must be from 0 to below 100%")]
    [InlineData("reference: { track: 200 }, trendLimit: on", "trendLimit: 'on' must be above 0")]
    [InlineData("reference: { track: 200 }, unbinned: true, columns: [a]", "a monitor of points cannot track")]
    public async Task A_mistake_in_the_configuration_is_named(string keys, string message)
    {
        folder.Write("one.jsonl", Replayed.Lines(Windows(0, 1)));

        var run = await CliRun.Of("validate", "--config", folder.Write("c.yaml", $"monitors: [{{ name: s, {Tracking}, {keys} }}]"));

        Assert.Equal(2, run.ExitCode);
        Assert.Contains(message, run.Error, StringComparison.Ordinal);
    }

    private static IEnumerable<Batch> RunningTotals(IEnumerable<Batch> windows)
    {
        IReadOnlyList<IReadOnlyList<long>>? total = null;
        foreach (var window in windows)
        {
            total = total is null ? window.Counts : [.. total.Zip(window.Counts!, (sums, row) => sums.Zip(row, (a, b) => a + b).ToArray())];
            yield return window with { Counts = total };
        }
    }

    /// <param name="block">The efficiency of x 2–3, y 4–5 in each of the windows, counted from 0.</param>
    private IEnumerable<Batch> Windows(int first, int count, Func<int, double>? block = null, double rate = 1) =>
        Enumerable.Range(0, count).Select(window =>
        {
            long Hits(int x, int y) => 3 * Draw.Poisson(random, rate * 200 * (x is 2 or 3 && y is 4 or 5 ? block?.Invoke(window) ?? 1 : 1));
            return Replayed.At(first + window) with
            {
                Counts = [.. Enumerable.Range(0, 12).Select(x => Enumerable.Range(0, 8).Select(y => Hits(x, y)).ToArray())],
            };
        });
}
