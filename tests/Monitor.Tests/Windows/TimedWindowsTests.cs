using static GofStream.Monitor.Tests.Feed;

namespace GofStream.Monitor.Tests.Windows;

public sealed class TimedWindowsTests
{
    private static readonly MonitorSettings Timed = Usual with { Window = new WindowRule.ByDuration(TimeSpan.FromSeconds(10)) };

    [Fact]
    public void A_window_closes_when_the_data_have_passed_it_and_a_tick_says_that_nothing_is_behind()
    {
        var feed = new Feed(Timed).Send(Good, 12).Tick(11.5);
        Assert.Empty(feed.Results);

        feed.Send(Good).Tick(12.5);
        Assert.Empty(feed.Results);

        feed.Tick(13.5);
        Assert.Equal(new WindowSpan(At(0), At(10)), Assert.Single(feed.Results).Window);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Four_partitions_read_from_a_backlog_give_the_windows_of_one(int seed)
    {
        var settings = Timed with { Reference = ReferenceRule.Learn(3), Rate = Learnable.Learn };
        var live = new Feed(settings);
        var batches = Enumerable.Range(0, 400)
            .Select(i => live.Next(i is >= 200 and < 260 ? Dead : Good) with
            {
                Run = i < 125 ? "1" : "2",
                Exposure = seed == 1 ? null : 0.1 * (9 + (i % 3)),
            })
            .ToArray();
        foreach (var batch in batches)
        {
            live.Send(batch).Tick((batch.Time - Start).TotalSeconds);
        }

        // Producers stick to a partition for a while, and a consumer reads each in long stretches.
        var random = new SeededRandom(seed);
        var partitions = Enumerable.Range(0, 4).Select(_ => new Queue<BinnedBatch>()).ToArray();
        foreach (var stretch in batches.Chunk(seed * seed * 5 - 4))
        {
            Array.ForEach(stretch, partitions[random.Next(4)].Enqueue);
        }

        var backlog = new Feed(settings);
        while (partitions.Any(queue => queue.Count > 0))
        {
            var partition = random.Next(4);
            for (var left = random.Next(80); left > 0 && partitions[partition].TryDequeue(out var batch); left--)
            {
                backlog.Send(batch, partition);
            }

            backlog.Tick(partitions.Min(queue => queue.TryPeek(out var next) ? (next.Time - Start).TotalSeconds : 400));
        }

        Assert.Equal(41, live.Finish().Results.Length);
        Assert.Contains(live.Alerts, alert => alert is { Kind: AlertKind.Shape, State: AlertState.Resolved });
        Assert.Equal(Json(live.Said), Json(backlog.Finish().Said));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Late_data_are_counted_and_explained_whether_or_not_a_tick_came_first(bool ticks)
    {
        var feed = new Feed(Timed).Send(Flat(5)).Send(Flat(11)).Send(Flat(9)).Send(Flat(12));
        if (ticks)
        {
            feed.Tick(20);
        }

        feed.Send(Flat(8, 2)).Finish();

        var late = Assert.Single(feed.SetAside);
        Assert.Equal(("late", 48), (late.Reason, late.Entries));
        Assert.Contains("raise window.lateness (now 2 s)", late.Message, StringComparison.Ordinal);
        Assert.Equal([48, 48], feed.Results.Select(result => result.Entries));
        Assert.Equal(48, feed.Counter("late"));
    }

    [Fact]
    public void A_source_whose_clock_goes_back_for_good_is_followed()
    {
        var feed = new Feed(Timed).Send(Good, 25);

        feed.Now = -86_400;
        feed.Send(Good, 30).Finish();

        Assert.Equal(4, feed.SetAside.Length);
        Assert.Equal(
            [0, 10, 20, -86_400, -86_390, -86_380], feed.Results.Select(result => (result.Window.Start - Start).TotalSeconds));
    }

    [Fact]
    public void A_source_that_comes_back_within_its_window_loses_nothing()
    {
        var feed = new Feed(Usual with { Window = new WindowRule.ByDuration(TimeSpan.FromHours(1)) });

        feed.Send(Flat(0)).Send(Flat(1)).Tick(100).Send(Flat(200)).Finish();

        Assert.Equal([48, 24], feed.Results.Select(result => result.Entries));
    }

    [Fact]
    public void Times_at_the_ends_of_the_calendar_do_not_overflow()
    {
        var feed = new Feed(Timed);
        var (first, last) = (DateTimeOffset.MinValue, DateTimeOffset.MaxValue);
        foreach (var time in new[] { first, first, last, last })
        {
            feed.Send(Flat(0) with { Time = time }, arrival: 0);
        }

        feed.Tick(1_000);

        Assert.Equal([48, 48], feed.Results.Select(result => result.Entries));
    }
}
