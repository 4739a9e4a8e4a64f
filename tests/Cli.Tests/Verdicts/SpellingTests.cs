using System.Text.Json;
using GofStream.Stats;

namespace GofStream.Cli.Tests.Verdicts;

/// <summary>Seeded properties: how a file is written never changes a verdict in silence, and neither does cutting it short.</summary>
public sealed class SpellingTests : VerdictTests
{
    private const int Cases = 8;

    private static readonly Dictionary<string, Func<long[][], string>> Maps = new()
    {
        ["JSON"] = map => JsonSerializer.Serialize(new { counts = map }),
        ["savetxt"] = map => Lines(map.Select(row => string.Join(' ', row.Select(count => $"{count:e6}")))),
        ["to_csv"] = map => Lines([$",{Numbers(map[0].Length)}", .. map.Select((row, x) => $"{x},{string.Join(',', row)}")]),
        ["write.csv"] = map => Lines(
        [
            "\"\"," + string.Join(',', map[0].Select((_, y) => $"\"V{y + 1}\"")),
            .. map.Select((row, x) => $"\"{x + 1}\",{string.Join(',', row)}"),
        ]),
        ["hits"] = map => Cells(map, "x,y,hits", (x, y, n) => $"{x},{y},{n}"),
        ["unnamed"] = map => Cells(map, "x,y,z", (x, y, n) => $"{x},{y},{n}"),
        ["centres"] = map => Cells(map, "eta;phi;Freq;err", (x, y, n) => $"{x},5;{y},5;{n};{Math.Sqrt(n):0.00}".Replace('.', ',')),
        ["edges"] = map => Cells(map, "x_low\tx_high\ty_low\ty_high\tdata", (x, y, n) => $"{x}\t{x + 1}\t{y}\t{y + 1}\t{n}"),
        ["bare cells"] = map => Cells(map, "# no header", (x, y, n) => $"{x + 0.5} {y + 0.5} {n}"),
        ["records"] = map => Cells(map, "", (x, y, n) => JsonSerializer.Serialize(new { x, y, count = n })),
        ["row of a series"] = map => $"run,histo\n7,\"{JsonSerializer.Serialize(map)}\"\n",
    };

    private static readonly Dictionary<string, Func<(double Pt, double? Eta)[], string>> Events = new()
    {
        ["CSV"] = events => Lines(["pt,eta", .. events.Select(e => $"{e.Pt},{e.Eta}")]),
        ["units"] = events => Lines(["pt,eta", "GeV,-", .. events.Select(e => $"{e.Pt},{e.Eta}")]),
        ["write.csv"] = events =>
            Lines(["\"\",\"pt\",\"eta\"", .. events.Select((e, i) => $"\"{i + 1}\",{e.Pt},{e.Eta?.ToString() ?? "NA"}")]),
        ["ReadFile"] = events => Lines(["pt/F:eta/F", .. events.Select(e => $"{e.Pt} {e.Eta ?? double.NaN}")]),
        ["sheet"] = events => Lines(["Muons", "pt [GeV];eta", .. events.Select(e => $"{e.Pt};{e.Eta}".Replace('.', ','))]),
        ["records"] = events => JsonSerializer.Serialize(events.Select(e => new { pt = e.Pt, eta = e.Eta })),
        ["lines"] = events => Lines(events.Select(e => JsonSerializer.Serialize(new { pt = e.Pt, eta = e.Eta }))),
        ["lists"] = events => JsonSerializer.Serialize(new { pt = events.Select(e => e.Pt), eta = events.Select(e => e.Eta) }),
    };

    [Fact]
    public async Task Every_way_of_writing_a_map_gives_the_same_result_or_names_the_flag()
    {
        for (var seed = 0; seed < Cases; seed++)
        {
            var (map, reference) = DrawMaps(seed);
            var expected = (await Run(Maps["JSON"](map), reference)).Succeeded().Out;
            foreach (var (name, write) in Maps)
            {
                var run = await Run(write(map), reference);
                var isAsked = name == "unnamed" && run.ExitCode == 2 && run.Error.Contains("--layout");
                Assert.True(run.Out == expected || isAsked, $"{name}, seed {seed}: {run.Out}{run.Error}");
                Assert.DoesNotContain("cut short", run.Error);
            }
        }
    }

    [Fact]
    public async Task Every_way_of_writing_events_gives_the_same_result()
    {
        for (var seed = 0; seed < Cases; seed++)
        {
            var reference = Write(Events["CSV"](DrawEvents(seed + Cases)));
            var outputs = new List<string>();
            foreach (var (name, write) in Events)
            {
                var run = await Run(write(DrawEvents(seed)), reference, "--columns", "pt,eta");
                outputs.Add(run.Out);
                Assert.True(run.ExitCode == 0 && run.Out == outputs[0], $"{name}, seed {seed}: {run.Out}{run.Error}");
            }
        }
    }

    [Fact]
    public async Task A_map_that_is_cut_short_at_any_line_gives_no_verdict_without_a_warning()
    {
        for (var seed = 0; seed < Cases; seed++)
        {
            var (map, reference) = DrawMaps(seed);
            var random = new SeededRandom(seed, stream: 2);
            foreach (var (name, write) in Maps)
            {
                var lines = write(map).Split('\n', StringSplitOptions.RemoveEmptyEntries);
                var cut = lines.Length > 2 ? Lines(lines[..random.Next(2, lines.Length)]) : write(map)[..^random.Next(3, 12)];
                var run = await Run(cut, reference);
                Assert.True(run.ExitCode == 2 || run.Error.Contains("cut short"), $"{name}, seed {seed}: {cut}{run.Out}{run.Error}");
            }
        }
    }

    private static string Lines(IEnumerable<string> lines) => string.Join('\n', lines) + "\n";

    private static string Numbers(int count) => string.Join(',', Enumerable.Range(0, count));

    private static string Cells(long[][] map, string header, Func<int, int, long, string> row) =>
        Lines([header, .. map.SelectMany((counts, x) => counts.Select((count, y) => row(x, y, count)))]);

    private static (double Pt, double? Eta)[] DrawEvents(int seed)
    {
        var random = new SeededRandom(seed);
        var missing = seed % 3 * 0.35;
        return
        [
            .. Normals(seed, 150).Select(
                z => (Math.Round(Math.Exp(z), 4), random.NextDouble() < missing ? (double?)null : Math.Round(random.NextDouble(), 4))),
        ];
    }

    private (long[][] Map, string Reference) DrawMaps(int seed)
    {
        var random = new SeededRandom(seed);
        var nx = random.Next(3, 12);
        var ny = random.Next(4, 12);
        var mean = Math.Pow(10, 0.3 + (3 * random.NextDouble()));
        long[][] Map() => [.. Draw.Multinomial(random, (long)(mean * nx * ny), [.. Enumerable.Repeat(1.0, nx * ny)]).Chunk(ny)];
        return (Map(), Write(Maps["JSON"](Map())));
    }

    private Task<CliRun> Run(string text, string reference, params string[] flags) =>
        CliRun.Of(["test", Write(text), "--reference", reference, "--replicates", "99", "--json", .. flags]);
}
