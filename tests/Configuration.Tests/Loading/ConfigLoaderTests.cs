using GofStream.Ingest;
using GofStream.Stats;

namespace GofStream.Configuration.Tests.Loading;

public sealed class ConfigLoaderTests
{
    private const string Plain = """
        monitors:
          - name: µons
            x: { bins: 4, min: -2.5, max: 2.5 }
            window: { duration: 90s }
            sampleSize: poisson-unconditional
            methods: [KS]
        """;

    [Theory]
    [InlineData("""
        {"$schema": "s.json", "monitors": [{"name": "\u00b5ons", "x": {"bins": 4, "min": -2.5, "max": 2.5},
         "window": {"duration": "00:01:30"}, "sampleSize": "PoissonUnconditional", "methods": ["KS"]}]}
        """)]
    [InlineData(
        "// note\n{\n\t\"Monitors\": [{\"Name\": \"µons\", /* x */ \"X\": {\"Bins\": \"4\", \"Min\": -2.5, \"Max\": "
        + "2.5,},\n\"Window\": {\"Duration\": \"1.5 min\"}, \"SampleSize\": \"poisson-unconditional\", \"Methods\": [\"KS\"]}]}")]
    [InlineData(
        "---\r\nx-axis: &axis { bins: 9, min: −2.5, max: 2.5 }\r\nmonitors:\r\n\u00A0\u00A0- name: µons\r\n    x: { <<: *axis, "
        + "bins: 4.0 }\r\n    window: { duration: 1m30s }\r\n    sample_size: poisson_unconditional\r\n    methods: "
        + "KS\r\n---\r\n")]
    public void Other_spellings_give_the_same_settings(string text) => AssertIsPlain(ConfigLoader.Parse(text));

    [Theory]
    [InlineData("utf-8", "\n")]
    [InlineData("utf-16", "\r\n")]
    [InlineData("utf-16BE", "\r")]
    [InlineData("windows-1252", "\r\r\n")]
    public void Any_usual_encoding_and_line_end_is_read(string name, string lineEnd)
    {
        using var folder = new ScratchFolder();
        File.WriteAllText(folder.PathOf("c.yaml"), Plain.ReplaceLineEndings(lineEnd), TextEncodings.Named(name));
        var settings = ConfigLoader.Load(folder.PathOf("c.yaml"), new Dictionary<string, string>());
        AssertIsPlain(settings);
        Assert.Equal(name == "windows-1252", settings.Warnings.Any(warning => warning.Message.Contains("save it as UTF-8")));
    }

    [Fact]
    public void Every_error_comes_at_once_with_its_line_its_key_and_a_cure() => Assert.Equal(
        [
            "configuration:2: kafka: unknown key 'bootstrapServer'; did you mean 'bootstrapServers'?",
            "configuration:5: monitors[0].x: max (-2.5) must be above min (2.5)",
            "configuration:6: monitors[0].window.duration: expected a duration with its unit, such as 500ms, 10s, 5m, "
            + "2h or 30d, not '10'",
            "configuration:7: monitors[1].name: is missing; add it",
            "configuration:8: monitors[1].sampleSize: expected one of poisson, poisson-unconditional, fixed, not 'poison'",
            "configuration:9: monitors[1].sampleSize: is given twice, first on line 8; keep one",
            "configuration:10: monitors[1].x.bins: expected a whole number, not '2.5'",
        ],
        Errors("""
            kafka:
              bootstrapServer: localhost:9092
            monitors:
              - name: a
                x: { bins: 4, min: 2.5, max: -2.5 }
                window: { duration: 10 }
              - window: { batches: 1 }
                sampleSize: poison
                samplesize: fixed
                x: { bins: 2.5, min: 0, max: 1 }
            """));

    [Fact]
    public void A_misspelt_key_gives_one_error_not_two() =>
        Assert.Contains("did you mean 'window'?", Assert.Single(Errors("monitors: [{ name: a, widnow: { batches: 1 } }]")));

    [Theory]
    [InlineData("monitors:\n\t- name: a", "configuration:2", "spaces, not tabs")]
    [InlineData("monitors: [\n  { name: a", "configuration:", "brackets")]
    [InlineData("kafka: {}\n---\nkafka: {}", "configuration:2", "second document")]
    [InlineData("just words", "configuration", "expected keys and values")]
    [InlineData(
        "monitors:\n  - { name: a, window: { batches: 1 }, tolerance: 0,02 }", "configuration:2", "decimals with a point")]
    public void What_is_not_a_configuration_says_where_and_why(string text, string place, string words)
    {
        var error = Assert.Single(Errors(text));
        Assert.StartsWith(place, error);
        Assert.Contains(words, error);
    }

    [Theory]
    [InlineData("http: { token: [hunter2] }")]
    [InlineData("http: hunter2")]
    [InlineData("http: { token:hunter2 }")]
    [InlineData("http: { token: abc,hunter2 }")]
    [InlineData("http: { tokn: hunter2 }")]
    [InlineData("http:\n  token: *hunter2")]
    [InlineData("http:\n  token: \"hunter2")]
    [InlineData("http:\n  token: \"hunter2\\q\"")]
    [InlineData("http:\n  token: @hunter2")]
    [InlineData("http:\n  token: !hunter2!x y")]
    [InlineData("kafka: { client: { sasl.password: abc,hunter2 } }")]
    [InlineData("kafka: { client: { sasl.password=hunter2 } }")]
    [InlineData("kafka: { client: sasl.password=hunter2 }")]
    [InlineData("kafka: { client: { sasl.password: { hunter2 } } }")]
    public void An_error_never_repeats_a_secret(string text) =>
        Assert.All(Errors(text), error => Assert.DoesNotContain("hunter2", error));

    [Fact]
    public void Paths_are_relative_to_the_file_and_unused_rows_are_warnings()
    {
        using var folder = new ScratchFolder();
        folder.Write("good.csv", "1,2,3\n4,5,6\nchecked by night shift\n");
        var path = folder.Write("c.yaml", "monitors: [{ name: a, window: { batches: 1 }, reference: { histogram: good.csv } }]");
        var settings = ConfigLoader.Load(path, new Dictionary<string, string>());
        Assert.Equal(Grid.Unit(2, 3), settings.Monitors[0].Grid);
        Assert.Contains(settings.Warnings, warning => warning.Message.Contains("line 3 was not used"));
    }

    [Fact]
    public void Aliases_and_nesting_cannot_blow_a_small_file_up()
    {
        var levels = Enumerable.Range(1, 12)
            .Select(i => $"x-{i}: &a{i} [{string.Join(", ", Enumerable.Repeat($"*a{i - 1}", 9))}]");
        Assert.Contains("limit", Assert.Single(Errors($"x-0: &a0 1\n{string.Join('\n', levels)}")));
        Assert.Contains("limit of 64", Assert.Single(Errors($"monitors: {new string('[', 100)}{new string(']', 100)}")));
    }

    [Fact]
    public void A_damaged_configuration_is_loaded_or_refused()
    {
        var random = new Random(5);
        const string Marks = "{}[]:,-&*!|>'\"#%@\t\n 0e.";
        var outcomes = Enumerable.Range(0, 1500).Select(_ =>
        {
            var at = random.Next(Plain.Length);
            var text = Plain[..at] + Marks[random.Next(Marks.Length)] + Plain[Math.Min(Plain.Length, at + random.Next(6))..];
            var thrown = Record.Exception(() => ConfigLoader.Parse(text));
            Assert.True(thrown is null or ConfigException, $"{text}\n{thrown}");
            return thrown is null;
        });
        Assert.Equal(2, outcomes.Distinct().Count());
    }

    private static string[] Errors(string text) =>
        Assert.Throws<ConfigException>(() => ConfigLoader.Parse(text)).Message.Split('\n');

    private static void AssertIsPlain(Settings settings)
    {
        var monitor = Assert.Single(settings.Monitors);
        Assert.Equal(
            ("µons", new Grid(Axis.Regular(4, -2.5, 2.5)), SampleSize.PoissonUnconditional),
            (monitor.Name, monitor.Grid, monitor.SampleSize));
        Assert.Equal(TimeSpan.FromSeconds(90), settings.Document.Monitors![0].Window.Duration);
        Assert.Equal(["KS"], monitor.Methods);
    }
}
