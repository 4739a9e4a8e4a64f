using static GofStream.Monitor.Tests.Feed;

namespace GofStream.Monitor.Tests.Intake;

public sealed class BatchIntakeTests
{
    private const double Year = 365 * 86_400;

    [Fact]
    public void A_batch_whose_id_was_seen_in_its_run_is_dropped_as_a_retry()
    {
        var feed = new Feed(Usual).Send(Flat(0) with { Id = "ls1", Run = "1" });
        feed.Restart();

        feed.Send(Flat(1) with { Id = "ls1", Run = "1" }).Send(Flat(2) with { Id = "ls1", Run = "2" });

        Assert.Equal(["1", "2"], feed.Results.Select(result => result.Run));
        Assert.True(Assert.Single(feed.SetAside).IsRepeat);
    }

    [Theory]
    [InlineData(true, 5 * Year, 15)]
    [InlineData(true, 5 * Year, 0)]
    [InlineData(true, -50 * Year, 15)]
    [InlineData(true, -50 * Year, 0)]
    [InlineData(true, 600, 15)]
    [InlineData(false, 5 * Year, 15)]
    [InlineData(false, -50 * Year, 15)]
    public void One_batch_with_a_wild_time_is_set_aside_and_windows_keep_closing(bool byDuration, double error, int position)
    {
        WindowRule window = byDuration ? new WindowRule.ByDuration(TimeSpan.FromSeconds(10)) : new WindowRule.ByBatches(10);
        var feed = new Feed(Usual with { Window = window });
        for (var second = 0; second < 45; second++)
        {
            if (second == position)
            {
                feed.Send(Flat(second + error), arrival: second);
            }

            feed.Send(Flat(second)).Tick(second);
        }

        var wild = Assert.Single(feed.SetAside);
        Assert.Equal("wild-time", wild.Reason);
        Assert.Contains("from the batches around it; check the producer's clock", wild.Message, StringComparison.Ordinal);
        Assert.Equal([240, 240, 240, 240], feed.Results.Select(result => result.Entries));
    }

    [Fact]
    public void A_real_jump_in_time_loses_nothing()
    {
        var feed = new Feed(Usual with { Window = new WindowRule.ByDuration(TimeSpan.FromSeconds(10)) });

        feed.Send(Flat(0)).Send(Flat(1)).Send(Flat(Year)).Send(Flat(Year + 1)).Send(Flat(Year + 1_000)).Finish();

        Assert.Equal([48, 48, 24], feed.Results.Select(result => result.Entries));
    }

    [Fact]
    public void Changed_bin_edges_are_refused_with_both_binnings_named_and_the_monitor_lives_on()
    {
        var feed = new Feed(Usual with { Grid = null, Reference = ReferenceRule.Learn(1) });
        var grid = new Grid(Axis.Regular(2, 0, 1));

        feed.Send(Batch(0, [5, 5], grid)).Send(Batch(1, [1, 2, 3], new(Axis.Regular(3, 0, 1)))).Send(Batch(2, [5, 5], grid));

        Assert.Equal(
            "the bins (x: 3 bins from 0 to 1) neither equal the monitor's (x: 2 bins from 0 to 1) nor nest in them",
            Assert.Single(feed.SetAside).Message);
        Assert.Equal([Outcome.Learning, Outcome.Compatible], feed.Results.Select(result => result.Outcome));
    }

    [Theory]
    [InlineData(new[] { 0, 0.1, 0.5, 0.9, 1 }, true)]
    [InlineData(new[] { 0, 0.1, 0.4, 0.9, 1 }, false)]
    [InlineData(new[] { 0, 0.1, 0.5, 1, 2 }, false)]
    [InlineData(new[] { -1, 0, 0.5, 0.9, 1 }, false)]
    [InlineData(new[] { 0, 0.1, 0.5, 0.8, 0.9 }, false)]
    public void Finer_bins_are_summed_only_where_they_nest(double[] edges, bool nests)
    {
        var feed = new Feed(Usual with { Grid = new(Axis.Regular(2, 0, 1)), Reference = ReferenceRule.Learn(1) });

        feed.Send(Batch(0, [1, 2, 30, 40], new(Axis.FromEdges(edges))));

        Assert.Equal(nests ? [3, 70] : null, feed.Machine.Maps()?.Observed);
        Assert.Equal(nests ? 0 : 73, feed.Counter("binning"));
    }

    [Fact]
    public void A_running_total_gives_its_differences_and_a_fall_is_a_reset()
    {
        var feed = new Feed(Usual with { Cumulative = true });
        foreach (var (second, total) in new[] { (0, 10), (1, 25), (3, 45), (2, 35), (4, 0), (5, 7), (6, 3) })
        {
            feed.Send(Flat(second, total) with { Exposure = total, Outside = total });
            feed.Restart();
        }

        Assert.Equal([10, 15, 20, 0, 7, 3], feed.Results.Select(result => result.Entries / 24));
        Assert.Equal([10, 15, 20, 0, 7, 3], feed.Results.Select(result => result.Exposure));
        Assert.Equal([10, 15, 20, 0, 7, 3], feed.Results.Select(result => result.Outside));
        Assert.Contains("The running total was reset at 2026-03-01 12:00:04 UTC.", feed.Results[3].Notes!);
        Assert.Equal(("late", 0), (Assert.Single(feed.SetAside).Reason, feed.SetAside[0].Entries));
        Assert.Empty(feed.Alerts);
    }

    [Fact]
    public void A_producers_warning_reaches_the_result_once()
    {
        var feed = new Feed(Usual with { Window = new WindowRule.ByBatches(2) });

        feed.Send(Good, 2, batch => batch with { Warnings = ["a cell has stopped counting"] });

        Assert.Equal(["a cell has stopped counting"], feed.Results[0].Notes!);
    }
}
