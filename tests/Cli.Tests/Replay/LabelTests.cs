using GofStream.Contracts;
using GofStream.Stats;

namespace GofStream.Cli.Tests.Replay;

public sealed class LabelTests
{
    private const string ByLabel = "reference: { model: uniform, by: type }, maxReplicates: 99";

    private readonly SeededRandom random = new(1);

    [Fact]
    public async Task Good_windows_of_one_label_do_not_resolve_the_alert_of_another()
    {
        Batch[] untilRepair = [Window(0, "A", isDead: true), .. Enumerable.Range(1, 20).Select(second => Window(second, "B"))];

        var replay = await Replayed.OfAsync(
            $"window: {{ batches: 1 }}, {ByLabel}", [.. untilRepair, .. Enumerable.Range(21, 8).Select(second => Window(second, "A"))]);

        Assert.Equal([AlertState.Firing, AlertState.Resolved], replay.Alerts.Select(alert => alert.State));
        Assert.Equal("A", replay.Results.Single(result => result.Id == replay.Alerts[1].Result).Label);
    }

    /// <summary>A window alerts by chance with at most 10^-warning, and half of a budget is held back.</summary>
    [Theory]
    [InlineData("{ duration: 1s }")]
    [InlineData("{ batches: 1 }")]
    public async Task Labels_that_share_their_time_share_its_budget(string window)
    {
        const int Seconds = 100;
        var batches = from second in Enumerable.Range(0, Seconds) from label in "ABCD" select Window(second, $"{label}");

        var replay = await Replayed.OfAsync($"window: {window}, falseAlarmEvery: 1h, {ByLabel}", batches);

        var falseAlarms = replay.Results.Sum(result => Math.Pow(10, -result.Evidence!.Warning));
        Assert.Equal(4 * Seconds, replay.Results.Count);
        Assert.InRange(falseAlarms / (0.5 * Seconds / 3_600), 0.97, 1.03);
    }

    private long Count() => Draw.Poisson(random, 200);

    private Batch Window(int second, string label, bool isDead = false) => Replayed.At(second) with
    {
        Labels = new Dictionary<string, string> { ["type"] = label },
        Counts = [.. Enumerable.Range(0, 4).Select(x => new[] { Count(), isDead && x == 0 ? 0 : Count() })],
    };
}
