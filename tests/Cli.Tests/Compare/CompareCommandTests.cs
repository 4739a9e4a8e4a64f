using System.Text.Json.Nodes;
using GofStream.Stats;
using GofStream.Support;

namespace GofStream.Cli.Tests.Compare;

public sealed class CompareCommandTests : IDisposable
{
    private const int Bins = 40;

    private readonly ScratchFolder folder = new();
    private readonly SeededRandom random = new(7);

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(1)]
    [InlineData(6)]
    public async Task The_faulty_histograms_of_each_kind_come_first_and_fail_the_gate(int references)
    {
        (string, RootValue)[] Objects(Func<int, double> fault) =>
        [
            .. Enumerable.Range(0, 20).Select(i => ($"ecal/good{i}", Counts(_ => 1))),
            ("ecal/counts", Counts(fault)),
            ("efficiency", Efficiency(bin => 0.9 * fault(bin))),
        ];
        var run = Write("run", Objects(bin => bin is 10 or 11 ? 0.5 : 1));
        Enumerable.Range(0, references).ToList().ForEach(i => Write($"good{i}", Objects(_ => 1)));

        var result = await CliRun.Of("compare", run, "--reference", folder.PathOf("*"), "--json", "--fail-on-drift");

        var histograms = HistogramsOf(result);
        Assert.Equal(ExitCode.Drift, result.ExitCode);
        Assert.Contains("the run is among its references", result.Error);
        Assert.Equal(["ecal/counts", "efficiency"], histograms.Take(2).Select(histogram => (string)histogram["name"]!).Order());
        Assert.All(histograms.Take(2), histogram => Assert.Equal("[10,11]", histogram["regions"]![0]!["x"]!.ToJsonString()));
        Assert.All(histograms.Skip(2), histogram => Assert.Equal("compatible", (string?)histogram["outcome"]));
    }

    [Fact]
    public async Task A_slight_change_of_a_large_sample_is_drift_only_without_a_least_effect()
    {
        var good = Write("good", ("h", Counts(_ => 1e4)));
        var run = Write("run", ("h", Counts(bin => 1e4 * (1 + (0.001 * bin)))));

        Assert.Equal(ExitCode.Done, (await CliRun.Of("compare", run, "--reference", good, "--fail-on-drift")).ExitCode);
        Assert.Equal(
            ExitCode.Drift, (await CliRun.Of("compare", run, "--reference", good, "--fail-on-drift", "--min-effect", "0")).ExitCode);
    }

    [Fact]
    public async Task A_small_gross_fault_is_found_inside_a_broad_slight_change()
    {
        static double Rare(int bin) => bin == 5 ? 0.2 : 1e5;
        var good = Write("good", ("h", Counts(Rare)));
        var run = Write("run", ("h", Counts(bin => Rare(bin) * (bin == 5 ? 0 : bin < 20 ? 0.97 : 1))));

        var histogram = HistogramsOf(await CliRun.Of("compare", run, "--reference", good, "--json"))[0];

        Assert.Equal("drift", (string?)histogram["outcome"]);
        Assert.Equal("[5,5]", histogram["regions"]![0]!["x"]!.ToJsonString());
    }

    [Fact]
    public async Task What_good_runs_vary_in_is_not_flagged()
    {
        RootValue Tilted(double tilt) => Counts(bin => 10 * Math.Exp(tilt * (bin - 20) / 20));
        double[] tilts = [0.3, -0.3, 0.1, -0.2, 0.25, 0, -0.1, 0.2];
        var good = tilts.Select((tilt, i) => Write($"good{i}", ("h", Tilted(tilt)))).ToList();
        var run = Write("run", ("h", Tilted(-0.25)));

        Assert.StartsWith("Drift", (await CliRun.Of("compare", run, "--reference", good[0])).OutLines[^1]);
        Assert.StartsWith("Compatible", (await CliRun.Of("compare", run, "--reference", folder.PathOf("good*"))).OutLines[^1]);
    }

    [Fact]
    public async Task Good_runs_with_random_tilts_raise_nothing_among_many_histograms()
    {
        RootValue Tilted()
        {
            var tilt = MathNet.Numerics.Distributions.Normal.Sample(random, 0, 0.1);
            return Counts(bin => 5 * Math.Exp((-bin / 8.0) + (tilt * (bin - 20) / 20)));
        }

        string WriteRun(string name) => Write(name, [.. Enumerable.Range(0, 150).Select(i => ($"h{i}", Tilted()))]);
        Enumerable.Range(0, 6).ToList().ForEach(i => WriteRun($"good{i}"));

        var result = await CliRun.Of("compare", WriteRun("run"), "--reference", folder.PathOf("good*"));

        Assert.True(result.OutLines[^1].StartsWith("Compatible: none of 150", StringComparison.Ordinal), result.Out);
    }

    [Fact]
    public async Task What_cannot_be_tested_is_listed_and_fails_the_gate_where_good_runs_fill_it()
    {
        var never = RootValue.Histogram("h", 0, 0);
        var good = Write("good", (
            "same", Counts(_ => 1)), ("gone", Counts(_ => 1)), ("dead", Counts(_ => 1)), ("bins", Counts(_ => 1)), ("never", never));
        var run = Write("run", ("same", Counts(_ => 1)), (
            "dead", Counts(_ => 0)), ("bins", RootValue.Histogram("h", 5, 6, 7)), ("never", never), ("added", never));

        var all = await CliRun.Of("compare", run, "--reference", good, "--json", "--fail-on-drift");
        var some =
            await CliRun.Of("compare", run, "--reference", good, "--fail-on-drift", "--only", "*e*", "--skip", "gone", "--skip", "dead");

        Assert.Equal(
            ["added new False", "bins differently binned True", "dead empty True", "gone missing True", "never empty False", "same  False"],
            HistogramsOf(all).Select(histogram => $"{histogram["name"]} {histogram["problem"]} {(bool)histogram["flagged"]!}").Order());
        Assert.Equal((ExitCode.Drift, ExitCode.Done), (all.ExitCode, some.ExitCode));
        Assert.Contains("3 histograms, by --only and --skip", some.Out);
    }

    [Fact]
    public async Task A_pattern_that_matches_nothing_does_not_pass_for_a_good_run()
    {
        var run = Write("run", ("ecal/h", Counts(_ => 1)));

        var result = await CliRun.Of("compare", run, "--reference", run, "--only", "ecl/*", "--fail-on-drift");

        Assert.Equal(ExitCode.BadInput, result.ExitCode);
        Assert.Contains("matches no histogram", result.Error);
    }

    [Fact]
    public async Task Files_of_different_formats_meet_by_name()
    {
        var run = Write("run", ("a", RootValue.Histogram("a", 100, 200)), ("b", RootValue.Histogram("b", 0, 300)));
        var good = folder.Write("good.jsonl", """
            {"source": "b", "counts": [150, 150]}
            {"source": "a", "counts": [100, 200]}
            """);

        var histograms = HistogramsOf(await CliRun.Of("compare", run, "--reference", good, "--json"));

        Assert.Equal(["b drift", "a compatible"], histograms.Select(histogram => $"{histogram["name"]} {histogram["outcome"]}"));
    }

    [Fact]
    public async Task The_report_has_the_worst_first_and_keeps_names_as_text()
    {
        const string Name = "<img src=x onerror=\"alert(1)\">";
        var good = Write("good", ("calm", Counts(_ => 1)), (Name, Counts(_ => 1)));
        var run = Write("run", ("calm", Counts(_ => 1)), (Name, Counts(bin => bin == 3 ? 0 : 1)));

        (await CliRun.Of("compare", run, "--reference", good, "--report", folder.PathOf("report.html"))).Succeeded();

        var page = File.ReadAllText(folder.PathOf("report.html"));
        Assert.InRange(page.IndexOf("<h3>&lt;img", StringComparison.Ordinal), 0, page.IndexOf("<h3>calm", StringComparison.Ordinal));
        Assert.DoesNotMatch("<img|<script|http:|https:", page);
        Assert.Equal(4, page.Split("<svg").Length - 1);
    }

    private static List<JsonNode> HistogramsOf(CliRun run) => [.. JsonNode.Parse(run.Out)!["histograms"]!.AsArray().OfType<JsonNode>()];

    private RootValue Counts(Func<int, double> factor) =>
        RootValue.Histogram("h", [.. Enumerable.Range(0, Bins).Select(bin => (double)Draw.Poisson(random, 1000 * factor(bin)))]);

    private RootValue Efficiency(Func<int, double> passing) => RootValue.Efficiency(
        "e", [.. Enumerable.Repeat(
            300.0, Bins)], [.. Enumerable.Range(0, Bins).Select(bin => (double)Draw.Binomial(random, 300, passing(bin)))]);

    private string Write(string name, params (string, RootValue)[] objects)
    {
        File.WriteAllBytes(folder.PathOf(name), RootWriter.Of(objects));
        return folder.PathOf(name);
    }
}
