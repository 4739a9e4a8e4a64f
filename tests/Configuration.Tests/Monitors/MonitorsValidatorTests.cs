using GofStream.Monitor;
using GofStream.Stats;

namespace GofStream.Configuration.Tests.Monitors;

public sealed class MonitorsValidatorTests : IDisposable
{
    private const string Axes = "x: { bins: 3, min: 0, max: 3 }, y: { bins: 2, min: 0, max: 2 }";

    private readonly ScratchFolder folder = new();

    public MonitorsValidatorTests()
    {
        folder.Write("good.json", """{"counts": [[1, 2], [3, 4], [5, 6]]}""");
        folder.Write("empty.json", """{"counts": [[0, 0], [0, 0], [0, 0]]}""");
        folder.Write("shape.json", """{"probabilities": [[0.1, 0.2], [0.3, 0.4], [0.5, 0.6]]}""");
        folder.Write("events.csv", "pt,eta\n1.5,0.5\n2.5,0.7\n0.5,1.9\n");
        folder.Write("weighted.json", """
            {"uhi_schema": 1, "storage": {"type": "weighted", "values": [1.5, 2.5], "variances": [0.1, 0.2]},
             "axes": [{"type": "regular", "lower": 0, "upper": 2, "bins": 2,
                       "underflow": false, "overflow": false, "circular": false}]}
            """);
    }

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_name_and_a_window_are_enough()
    {
        var monitor = One("window: { batches: 1 }");

        Assert.Equal(("m", null, null, 20), (monitor.Source, monitor.Grid, monitor.Reference.Given, monitor.Reference.Windows));
        Assert.Equal("30 days", monitor.Budget.ToString());
    }

    [Fact]
    public void Every_key_reaches_the_settings()
    {
        var monitor = One($$"""
            {{Axes}}, window: { duration: 10s, lateness: 1m }, reference: { histogram: good.json },
            sampleSize: poisson-unconditional,
            rate: 1200, tolerance: 2%, rateTolerance: learn, mask: [{ x: [1, 2], y: 1 }, { x: 0 }], falseAlarmEvery: 10000,
            cumulative: true, noDataAfter: 2m, methods: [ks, AD], maxReplicates: 499
            """);

        Assert.Equal(new WindowRule.ByDuration(TimeSpan.FromSeconds(10)) { Lateness = TimeSpan.FromMinutes(1) }, monitor.Window);
        Assert.Equal(
            (new Learnable(1_200), new Learnable(0.02), Learnable.Learn),
            (monitor.Rate, monitor.Tolerance, monitor.RateTolerance));
        Assert.Equal([new CellBlock(1, 2, 1, 1), new CellBlock(0, 0, 0, 1)], monitor.Mask);
        Assert.Equal(
            (10_000, true, TimeSpan.FromMinutes(2), 499),
            (monitor.Budget.Windows, monitor.Cumulative, monitor.NoDataAfter, monitor.MaxReplicates));
    }

    [Theory]
    [InlineData("reference: { histogram: good.json }", "the histogram good.json", 6)]
    [InlineData("reference: { histogram: weighted.json }", "the weighted histogram weighted.json", 2)]
    [InlineData("reference: { model: shape.json }", "the model shape.json", 6)]
    [InlineData("reference: { model: uniform }", "the uniform model", null)]
    [InlineData(Axes + ", reference: { model: { type: normal, mean: fit, sd: 1 } }", "the fitted model normal", 6)]
    [InlineData("x: { column: pt, bins: 3, min: 0, max: 3 }, reference: { events: events.csv }", "the histogram events.csv", 3)]
    [InlineData("unbinned: true, columns: [pt, eta], reference: { events: events.csv }", "the events of events.csv", null)]
    [InlineData(
        "unbinned: true, columns: [pt], reference: { model: { type: normal, mean: 0, sd: 1 } }", "the model normal", null)]
    [InlineData("pixels: { width: 5, height: 4 }, reference: { model: uniform }", "the uniform model", 20)]
    public void Each_kind_of_reference_is_read_and_a_file_gives_its_axes(string keys, string description, int? cells)
    {
        var monitor = One($"window: {{ run: true }}, {keys}");

        Assert.Equal((description, cells), (monitor.Reference.Given!.Description, monitor.Grid?.Cells));
    }

    [Fact]
    public void A_label_has_cases_and_other_values_learn()
    {
        var monitor = One("window: { run: true }, reference: { by: type, cases: { Cosmics: { histogram: good.json } } }");

        Assert.Equal(("type", null), (monitor.ReferenceLabel, monitor.Reference.Given));
        Assert.NotNull(monitor.ReferenceCases["Cosmics"].Given);
    }

    [Fact]
    public void Entries_share_the_services_budget_and_a_pattern_splits_its_share()
    {
        var monitors = ConfigLoader.Parse("""
            alerts: { falseAlarmEvery: 7d }
            monitors:
              - { name: a, window: { batches: 1 } }
              - { name: b, source: b/*, window: { batches: 1 } }
              - { name: c, source: c/*, sources: 36, window: { batches: 1 } }
              - { name: d, source: d/*, falseAlarmEvery: 1h, window: { batches: 1 } }
            """).Monitors;

        Assert.Equal([3, 30_000, 108, 1], monitors.Select(monitor => monitor.Budget.SharedBy));
        Assert.Equal([168, 168, 168, 1], monitors.Select(monitor => monitor.Budget.Time!.Value.TotalHours));
    }

    [Theory]
    [InlineData("x: { bins: 4, min: 2.5, max: -2.5 }", "x: max (-2.5) must be above min (2.5)")]
    [InlineData("x: { bins: 4, edges: [0, 1] }", "x: give either edges, or bins, min and max")]
    [InlineData("x: { column: pt }", "x: needs bins, min and max, or edges, to bin the events")]
    [InlineData("y: { bins: 4 }", "y: needs an x axis too")]
    [InlineData("x: { bins: 4000 }, y: { bins: 4000 }", "y: 4000 × 4000 cells are above the limit")]
    [InlineData(Axes + ", mask: [{ x: [1, 3] }]", "mask[0].x: [1, 3] must be the first and the last bin, counted from 0 to 2")]
    [InlineData(Axes + ", mask: [{ y: 0 }, { y: 1 }]", "mask: covers every cell")]
    [InlineData("tolerance: 2", "tolerance: '2' must be a fraction from 0 to 1")]
    [InlineData("rate: -1", "rate: '-1' must be the entries per unit of exposure")]
    [InlineData("falseAlarmEvery: 0.01", "falseAlarmEvery: a false alarm every 0.01 windows is out of range")]
    [InlineData("falseAlarmEvery: often", "falseAlarmEvery: 'often' is neither")]
    [InlineData("reference: { learn: 0 }", "reference.learn: the windows to learn from (0)")]
    [InlineData("reference: { learn: 2, model: uniform }", "reference: needs exactly one of")]
    [InlineData("reference: { histogram: empty.json }", "reference.histogram: ")]
    [InlineData("reference: { histogram: missing.json }", "reference.histogram: ")]
    [InlineData("x: { bins: 5 }, reference: { histogram: good.json }", "reference.histogram: ")]
    [InlineData(
        "reference: { model: { type: normal, mean: 0, sd: 1 } }",
        "reference.model: a model with parameters needs the monitor's axes")]
    [InlineData("reference: { learn: 2, cases: { a: { learn: 3 } } }", "reference.cases: needs by")]
    [InlineData("methods: [TV]", "methods[0]: 'TV' is no method for this kind of reference")]
    [InlineData("unbinned: true", "columns: an unbinned monitor needs 1 to 64 columns")]
    [InlineData("unbinned: true, columns: [a], tolerance: 0.1", "tolerance: is for histograms")]
    [InlineData("columns: [a]", "columns: belongs to an unbinned monitor")]
    [InlineData("sources: 5", "sources: belongs to a source pattern")]
    public void A_mistake_gives_one_error_that_says_where_and_what(string keys, string expected)
    {
        var error = Assert.Single(Assert.Throws<ConfigException>(() => One($"window: {{ batches: 1 }}, {keys}")).Errors);

        Assert.StartsWith($"monitors[0].{expected}", $"{error.Path}: {error.Message}", StringComparison.Ordinal);
    }

    [Fact]
    public void All_errors_show_at_once()
    {
        var errors = Assert.Throws<ConfigException>(() => ConfigLoader.Parse("""
            monitors:
              - { name: a, window: { batches: 1, entries: 5 }, tolerance: much }
              - { name: a, window: { duration: 0s } }
              - { name: ecal, source: "ecal/*" }
              - { name: ecal/eb01, window: { entries: 0, lateness: 1s } }
            """)).Errors;

        Assert.Equal(
            [
                "0].tolerance", "0].window", "1].name", "1].window.duration", "2]",
                "3].name", "3].window.entries", "3].window.lateness",
            ],
            errors.Select(error => error.Path["monitors[".Length..].Replace("2].window", "2]", StringComparison.Ordinal))
                .Order(StringComparer.Ordinal));
    }

    [Fact]
    public void A_rate_that_cannot_be_tested_is_a_warning()
    {
        var settings = ConfigLoader.Parse("monitors: [{ name: m, window: { entries: 500 }, rate: 1200 }]");

        Assert.Equal("monitors[0].rate", Assert.Single(settings.Warnings).Path);
    }

    private MonitorSettings One(string keys) =>
        Assert.Single(ConfigLoader.Parse($"monitors: [{{ name: m, {keys.ReplaceLineEndings(" ")} }}]", folder.Root).Monitors);
}
