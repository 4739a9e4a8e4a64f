using System.Text.Json.Nodes;
using GofStream.Contracts;
using GofStream.Stats;
using MathNet.Numerics.Distributions;

namespace GofStream.Cli.Tests.Replay;

public sealed class PointTests
{
    private const string Points = "unbinned: true, columns: [pt, eta], window: { batches: 1 }";

    private readonly SeededRandom random = new(4);

    [Theory]
    [InlineData(null)]
    [InlineData("AZ,KS")]
    [Trait("Kind", "Simulation")]
    public async Task A_monitor_and_test_give_the_same_p_value_and_each_says_its_level(string? methods)
    {
        using var folder = new ScratchFolder();
        var good = folder.Write("good.json", Replayed.Lines([Events(0, 400, LongTail(1))]));
        var today = Events(1, 400, LongTail(1.25));

        var replay = await Replayed.OfAsync(
            $"{Points}, reference: {{ events: '{good}' }}{(methods is null ? "" : $", methods: [{methods}]")}, maxReplicates: 9999",
            [today]);
        var result = Assert.Single(replay.Results);
        string[] chosen = methods is null ? [] : ["--methods", methods];
        var test = await CliRun.Of(
            ["test", folder.Write("today.json", Replayed.Lines([today])), "--reference", good, "--unbinned", "--json", .. chosen]);

        // A monitor holds its points in another order, so only the statistics are the same to the last digits.
        var verdict = JsonNode.Parse(test.Succeeded().Out)!;
        Assert.Equal(
            result.Tests.Select(each => Math.Round(each.Statistic, 6)),
            verdict["tests"]!.AsArray().Select(each => Math.Round((double)each!["statistic"]!, 6)));
        Assert.InRange((double)verdict["pValue"]! / result.PValue!.Value, 0.4, 2.5);
        Assert.Equal((0.01, 0.001), ((double?)verdict["level"], result.Level));
    }

    [Fact]
    public async Task Windows_with_a_gross_fault_are_left_out_of_a_learnt_reference()
    {
        var batches = Enumerable.Range(0, 16)
            .Select(window => Events(window, 150, () => Normal.Sample(random, window is 2 or 5 ? 6 : 0, 1)));

        var replay = await Replayed.OfAsync($"{Points}, reference: {{ learn: 8 }}", batches);

        Assert.Equal(Enumerable.Repeat(Outcome.Compatible, 8), replay.Results.Skip(8).Select(result => result.Outcome));
    }

    private Func<double> LongTail(double scale) => () => scale * LogNormal.Sample(random, 0, 1.5);

    private Batch Events(int second, int count, Func<double> pt) => Replayed.At(second) with
    {
        Events = new Dictionary<string, IReadOnlyList<double>>
        {
            ["pt"] = [.. Enumerable.Range(0, count).Select(_ => pt())],
            ["eta"] = [.. Enumerable.Range(0, count).Select(_ => Normal.Sample(random, 0, 1))],
        },
    };
}
