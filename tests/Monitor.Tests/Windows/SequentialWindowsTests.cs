using static GofStream.Monitor.Tests.Feed;

namespace GofStream.Monitor.Tests.Windows;

public sealed class SequentialWindowsTests
{
    [Fact]
    public void Batches_are_summed_until_the_window_is_full()
    {
        var feed = new Feed(Usual with { Window = new WindowRule.ByBatches(3) });
        for (var second = 0; second < 7; second++)
        {
            feed.Send(Flat(second));
        }

        Assert.Equal(
            [(72, At(0), At(2)), (72, At(3), At(5))], feed.Results.Select(r => ((int)r.Entries, r.Window.Start, r.Window.End)));
        Assert.Equal(24, feed.Counter("open"));
    }

    [Fact]
    public void A_histogram_is_never_split()
    {
        var feed = new Feed(Usual with { Window = new WindowRule.ByEntries(50) }).Send(Flat(0, 2)).Send(Flat(1, 100));

        Assert.Equal(24 * 102, Assert.Single(feed.Results).Entries);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(7)]
    [InlineData(500)]
    [InlineData(1_999)]
    public void Events_give_the_same_windows_in_batches_of_any_size(int size)
    {
        var random = new SeededRandom(3);
        var cells = Enumerable.Range(0, 2_000).Select(_ => random.Next(-2, 24)).ToArray();
        Feed Run(int batch)
        {
            var feed = new Feed(Usual with { Window = new WindowRule.ByEntries(500) });
            foreach (var chunk in cells.Chunk(batch))
            {
                feed.Send(Batch(0, null) with { Cells = chunk });
            }

            return feed.Finish();
        }

        var results = Run(size).Results;

        Assert.Equal([500, 500, 500, cells.Count(cell => cell >= 0) - 1_500], results.Select(result => result.Entries));
        Assert.Equal(cells.Count(cell => cell == -1), results.Sum(result => result.Outside));
        Assert.Equal(cells.Count(cell => cell == -2), results.Sum(result => result.Invalid));
        Assert.Equal(Json(Run(cells.Length).Results), Json(results));
    }

    [Fact]
    public void A_window_of_only_NaN_events_closes_with_no_data_and_no_p_value()
    {
        var feed = new Feed(Usual with { Window = new WindowRule.ByEntries(100) });

        feed.Send(Batch(0, null) with { Cells = Enumerable.Repeat(-2, 150).ToArray() });

        var result = Assert.Single(feed.Results);
        Assert.Equal((Outcome.NoData, null, 0, 100), (result.Outcome, result.PValue, result.Entries, result.Invalid));
    }

    [Fact]
    public void A_new_run_ends_any_window()
    {
        var feed = new Feed(Usual with { Window = new WindowRule.ByBatches(100) });

        feed.Send(Flat(0) with { Run = "1" }).Send(Flat(1) with { Run = "1" }).Send(Flat(2) with { Run = "2" });

        Assert.Equal(("1", 48), (Assert.Single(feed.Results).Run, feed.Results[0].Entries));
    }

    [Fact]
    public void Announced_runs_name_the_batches_and_end_their_windows()
    {
        var feed = new Feed(Usual with { Window = new WindowRule.ByRun() });
        void Announce(string run, bool isStart) => feed.Apply(new RunRecord(new(run, Start, isStart), Start));

        Announce("a", isStart: true);
        feed.Send(Flat(0)).Send(Flat(1));
        Announce("b", isStart: true);
        feed.Send(Flat(2));
        Announce("a", isStart: false);
        feed.Send(Flat(3)).Send(Flat(4));
        Announce("b", isStart: false);

        Assert.Equal([("a", 48L), ("b", 72L)], feed.Results.Select(result => (result.Run, result.Entries)));
    }

    [Fact]
    public void A_window_closes_early_rather_than_pass_the_limit_on_entries()
    {
        var feed = new Feed(Usual with { Window = new WindowRule.ByRun() });

        feed.Send(Flat(0, Histogram.MaxEntries / 40)).Send(Flat(1, Histogram.MaxEntries / 40))
            .Send(Flat(2, Histogram.MaxEntries / 4));

        Assert.Equal(24 * (Histogram.MaxEntries / 40), Assert.Single(feed.Results).Entries);
        Assert.Equal("limit", Assert.Single(feed.SetAside).Reason);
    }
}
