using GofStream.Contracts;

namespace GofStream.Cli.Tests.Replay;

public sealed class IntakeTests
{
    private const string Uniform = "window: { batches: 1 }, reference: { model: uniform }";

    private static readonly AxisSpec Rows = new() { Bins = 2, Min = 0, Max = 2 };

    [Fact]
    public async Task Axes_taken_from_the_first_batch_turn_away_other_explicit_ones_but_not_a_batch_that_gives_none()
    {
        var replay = await Replayed.OfAsync(
            Uniform,
            [
                Flat(0, 10) with { X = new() { Bins = 4, Min = -2, Max = 2 }, Y = Rows },
                Flat(1, 20) with { X = new() { Bins = 4, Min = 0, Max = 4 }, Y = Rows },
                Flat(2, 30),
            ]);

        Assert.Equal([80, 240], replay.Results.Select(result => result.Entries));
        Assert.Contains("neither equal the monitor's", replay.Warnings, StringComparison.Ordinal);
    }

    [Fact]
    public async Task An_id_that_comes_again_is_a_retry_with_the_same_contents_and_a_conflict_with_others()
    {
        var replay = await Replayed.OfAsync(
            Uniform, [Flat(0, 10) with { Id = "7" }, Flat(1, 10) with { Id = "7" }, Flat(2, 11) with { Id = "7" }]);

        Assert.Single(replay.Results);
        Assert.Matches("(?s):2 .*taken for a retry.*:3 .*seen before with other contents", replay.Warnings);
    }

    private static Batch Flat(int second, long each) =>
        Replayed.At(second) with { Counts = [.. Enumerable.Repeat(new[] { each, each }, 4)] };
}
