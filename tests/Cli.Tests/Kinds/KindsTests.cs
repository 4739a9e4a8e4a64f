using System.Text.Json;
using System.Text.Json.Nodes;
using GofStream.Stats;
using GofStream.Support;

namespace GofStream.Cli.Tests.Kinds;

/// <summary>Efficiencies, profiles and weighted histograms, from batches and files to verdicts and alerts.</summary>
public sealed class KindsTests : IDisposable
{
    private const int Side = 8;

    private readonly ScratchFolder folder = new();
    private readonly SeededRandom random = new(3);

    public static TheoryData<string> Kinds => ["efficiency", "profile", "weighted"];

    public static MatrixTheoryData<string, string> KindsAndReferences =>
        new(["efficiency", "profile", "weighted"], ["reference: { learn: 20 }", "reference: { track: 200 }", "tolerance: learn"]);

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(Kinds))]
    public async Task Test_takes_the_kind_from_the_file_and_finds_the_block(string kind)
    {
        var good = folder.Write("good.json", Batch(kind, Sound));
        var faulty = folder.Write("faulty.json", Batch(kind, FirstFault));

        var result = await CliRun.Of("test", faulty, "--reference", good, "--json", "--plot", folder.PathOf("plot.png"));

        var region = JsonNode.Parse(result.Succeeded().Out)!["regions"]![0]!;
        Assert.Equal("[1,2] [1,2]", Place(region));
        Assert.InRange((double)region["value"]!["observed"]! / (double)region["value"]!["expected"]!, 0.3, 0.5);
    }

    [Theory]
    [MemberData(nameof(KindsAndReferences))]
    public async Task Two_faults_each_fire_and_resolve_and_occupancy_alone_does_neither(string kind, string reference)
    {
        double FaultsAt(int window, int x, int y) =>
            (window is >= 40 and < 55 ? FirstFault(x, y) : 1) * (window is >= 47 and < 62 && x >= 6 && y >= 6 ? 0.4 : 1);
        var batches = Enumerable.Range(0, 75).Select(window => Batch(
            kind, (x, y) => FaultsAt(window, x, y), occupancy: x => kind == "weighted" || window < 25 ? 1 : 0.3 + (0.4 * x)));

        var alerts = await Alerts($"kind: {kind}, {reference}", batches);

        Assert.Equal(
            ["firing [1,2] [1,2]", "firing [6,7] [6,7]", "resolved", "resolved"],
            alerts.Select(alert => (string?)alert["state"] == "firing" ? $"firing {Place(alert["regions"]![0]!)}" : "resolved"));
        Assert.Matches("efficiency|mean|weight", (string)alerts[0]["summary"]!);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public async Task Running_totals_are_taken_apart(string kind)
    {
        var totals = new Dictionary<string, double[][]>();
        string Total(int window)
        {
            foreach (var (key, added) in Sums(kind, window >= 30 ? FirstFault : Sound, _ => 1))
            {
                totals[key] =
                    totals.TryGetValue(key, out var before) ? [.. before.Zip(added, (a, b) => a.Zip(b, (c, d) => c + d).ToArray())] : added;
            }

            return JsonSerializer.Serialize(totals);
        }

        var alerts = await Alerts($"kind: {kind}, cumulative: true", Enumerable.Range(0, 31).Select(Total));

        Assert.Equal("[1,2] [1,2]", Place(Assert.Single(alerts)["regions"]![0]!));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public async Task Init_takes_the_kind_from_the_file(string kind)
    {
        var sample = folder.Write("sample.json", Batch(kind, Sound));
        var config = folder.Write("made.yaml", (await CliRun.Of("init", sample)).Succeeded().Out);

        var replay = await CliRun.Of("replay", "--config", config, folder.Write("later.json", Batch(kind, FirstFault)), "--fail-on-drift");

        Assert.Contains($"kind: {kind}", File.ReadAllText(config));
        Assert.True(replay.ExitCode == ExitCode.Drift, replay.Error);
    }

    [Fact]
    public async Task Weights_of_events_count_only_where_they_are_asked_for()
    {
        string Events(Func<double, double> weight) =>
            "x,w\n" + string.Join('\n', Enumerable.Range(0, 4000).Select(_ => random.NextDouble()).Select(x => $"{x},{weight(x)}"));
        string[] test =
            ["test", folder.Write("a.csv", Events(x => 1 + x)), "--reference", folder.Write("b.csv", Events(_ => 2)), "--columns", "x"];

        Assert.StartsWith("Compatible", (await CliRun.Of(test)).OutLines[^1]);
        Assert.StartsWith("Drift", (await CliRun.Of([.. test, "--weight-column", "w"])).OutLines[^1]);
    }

    [Theory]
    [InlineData("efficiency", """{"counts": [5, 5], "passed": [6, 1]}""", "6 of 5 passed")]
    [InlineData("efficiency", """{"counts": [5, 5]}""", "give counts and passed")]
    [InlineData("profile", """{"counts": [2, 2], "sum": [10, 1], "sumOfSquares": [1, 1]}""", "cannot have the sum 10")]
    [InlineData("weighted", """{"source": "map", "weights": [1.5, 2]}""", "no variances")]
    [InlineData("weighted", """{"weights": [1.5, 2], "variances": [-1, 2]}""", "the variance -1")]
    public async Task An_impossible_batch_is_refused_with_the_reason(string kind, string batch, string words)
    {
        var replay = await CliRun.Of("replay", "--config", Config($"kind: {kind}"), folder.Write("batch.json", batch));

        Assert.Contains(words, replay.Error);
    }

    [Fact]
    public async Task A_monitor_of_counts_takes_the_counts_of_an_efficiency_batch() =>
        Assert.Empty(await Alerts("reference: { model: uniform }", [Batch("efficiency", FirstFault)]));

    private static double Sound(int x, int y) => 1;

    private static double FirstFault(int x, int y) => x is 1 or 2 && y is 1 or 2 ? 0.4 : 1;

    private static string Place(JsonNode region) => $"{region["x"]!.ToJsonString()} {region["y"]!.ToJsonString()}";

    private string Config(string keys) => folder.Write("gofstream.yaml", $"monitors: [{{ name: map, window: {{ batches: 1 }}, {keys} }}]");

    // The first event of each incident, and its end.
    private async Task<List<JsonNode>> Alerts(string keys, IEnumerable<string> batches)
    {
        var replay = await CliRun.Of("replay", "--config", Config(keys), folder.Write("batches.jsonl", string.Join('\n', batches)));
        Assert.Contains("\"result\"", replay.Succeeded().Out);
        return [.. replay.OutLines.Select(line => JsonNode.Parse(line)!).Where(message => (string?)message["type"] == "alert")];
    }

    private string Batch(string kind, Func<int, int, double> factor, Func<int, double>? occupancy = null) =>
        JsonSerializer.Serialize(Sums(kind, factor, occupancy ?? (_ => 1)));

    // The factor multiplies the efficiency, the values or the weights.
    private Dictionary<string, double[][]> Sums(string kind, Func<int, int, double> factor, Func<int, double> occupancy)
    {
        double Entry(int x, int y) => kind == "efficiency"
            ? (random.NextDouble() < 0.9 * factor(x, y) ? 1 : 0)
            : factor(x, y) * (0.5 + random.NextDouble());
        var cells = Enumerable.Range(0, Side * Side)
            .Select(cell => Enumerable.Range(
                0, (int)Draw.Poisson(random, 300 * occupancy(cell / Side))).Select(_ => Entry(cell / Side, cell % Side)).ToList())
            .ToList();
        double[][] Each(Func<double, double> term) => [.. cells.Select(cell => cell.Sum(term)).Chunk(Side)];
        return kind switch
        {
            "efficiency" => new() { ["counts"] = Each(_ => 1), ["passed"] = Each(value => value) },
            "profile" =>
                new() { ["counts"] = Each(_ => 1), ["sum"] = Each(value => value), ["sumOfSquares"] = Each(value => value * value) },
            _ => new() { ["weights"] = Each(value => value), ["variances"] = Each(value => value * value) },
        };
    }
}
