using System.Text.Json;
using GofStream.Configuration;
using GofStream.Ingest.Tests;

namespace GofStream.Cli.Tests.Init;

public sealed class InitCommandTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public static TheoryData<string> Formats => [.. Specimen.Files.Keys];

    private string Config => folder.PathOf("gofstream.yaml");

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task From_the_CMS_file_to_results_takes_two_commands()
    {
        var results = await InitAndReplay(ExternalData.PathOf("cms-zmumu/Zmumu_Run2011A.csv"));
        Assert.Equal(["eta1", "phi1"], Loaded().Monitors[0].Columns);
        Assert.Equal(10_583, results.Sum(result => result.GetProperty("entries").GetInt64()));
        Assert.InRange(results.Count(result => result.TryGetProperty("pValue", out _)), 30, 35);
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public async Task Any_format_gives_a_configuration_that_replays_all_its_entries(string format)
    {
        var results = await InitAndReplay(Save("my data: 1", Specimen.Files[format].Bytes));
        var entries = results.Sum(
            result => result.GetProperty("entries")
                .GetInt64() + (result.TryGetProperty("outside", out var outside) ? outside.GetInt64() : 0));
        Assert.Equal(Specimen.Flat.Sum() + (Specimen.Files[format].KnowsOutside ? Specimen.Outside : 0), entries);
    }

    [Fact]
    public async Task Each_histogram_of_a_file_gets_a_monitor_with_itself_as_reference()
    {
        var results = await InitAndReplay(Save("several.npz", Specimen.NumPy("several.npz")));
        Assert.Equal(
            [("map", "compatible"), ("doubled", "compatible")],
            results.Select(r => (r.GetProperty("monitor").GetString(), r.GetProperty("outcome").GetString())));
    }

    [Fact]
    public async Task Neutron_events_get_a_map_of_pixels_or_else_time_of_flight_against_pixel()
    {
        var message = Save(
            "message.bin", EssMessages.Ev44("bank: 1", Specimen.PixelIds, [.. Specimen.PixelIds.Select((_, i) => i)]));
        Assert.NotEmpty(await InitAndReplay(message));
        Assert.Equal(["pixel_id", "time_of_flight"], Loaded().Monitors[0].Columns);
        Assert.NotEmpty(await InitAndReplay(message, "--pixels", "3,7", "--force"));
        Assert.Equal(("bank: 1", 21), (Loaded().Monitors[0].Source, Loaded().Monitors[0].Grid!.Cells));
    }

    [Fact]
    public async Task Counters_and_constants_are_not_watched_and_a_long_tail_does_not_stretch_the_axis()
    {
        var rows = Enumerable.Range(0, 1000).Select(i => $"{i},7,{i * 0.5},{(i == 500 ? 1e6 : i * 37 % 100 / 10.0)}\n");
        var run = (await CliRun.Of("init", folder.Write("t.csv", "Event,gain,clock,\"E [GeV], raw\"\n" + string.Concat(rows))))
            .Succeeded();
        var monitor = ConfigLoader.Parse(run.Out).Monitors[0];
        Assert.Equal(["E [GeV], raw"], monitor.Columns);
        Assert.Equal((0, 10), (monitor.Grid!.X.Min, monitor.Grid.X.Max));
    }

    [Fact]
    public async Task An_existing_file_is_never_overwritten_unasked()
    {
        folder.Write("gofstream.yaml", "mine");
        var run = await CliRun.Of("init", folder.Write("h.json", "[1, 2]"), "-o", Config);
        Assert.Equal((2, "mine"), (run.ExitCode, await File.ReadAllTextAsync(Config, TestContext.Current.CancellationToken)));
        Assert.Contains("--force", run.Error);
    }

    private Settings Loaded() => ConfigLoader.Load(Config, new Dictionary<string, string>());

    private string Save(string name, byte[] bytes)
    {
        var path = folder.PathOf(OperatingSystem.IsWindows() ? name.Replace(':', ' ') : name);
        File.WriteAllBytes(path, bytes);
        return path;
    }

    private async Task<List<JsonElement>> InitAndReplay(string sample, params string[] flags)
    {
        (await CliRun.Of(["init", sample, "-o", Config, .. flags])).Succeeded();
        var replay = (await CliRun.Of("replay", "--config", Config, sample)).Succeeded();
        return [.. replay.OutLines.Select(line => JsonElement.Parse(line)).Where(
            line => line.GetProperty("type").GetString() == "result")];
    }
}
