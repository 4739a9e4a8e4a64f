using static GofStream.Monitor.Tests.Feed;

namespace GofStream.Monitor.Tests.Evaluation;

public sealed class RateTests
{
    private static readonly MonitorSettings Rated = Usual with { Rate = new(Good.Entries) };

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_right_shape_at_half_the_rate_gives_a_rate_alert_and_calibrated_shape_p_values(bool isLearnt)
    {
        const int Windows = 600;
        var feed = new Feed(isLearnt ? Usual with { Rate = Learnable.Learn } : Rated).Send(Good, 22)
            .Send(Good with { Entries = 1_200 }, Windows);

        var alert = Assert.Single(feed.Alerts);
        Assert.Equal((AlertKind.Rate, feed.Results[22].Id), (alert.Kind, alert.Result));
        Assert.Matches(@"^The rate is (4[6-9]|5[0-4])% too low: 1,\d{3} entries where 2,\d{3} were expected$", alert.Summary);
        foreach (var level in new[] { 0.05, 0.5 })
        {
            var share = feed.Results[22..].Count(result => result.PValue <= level) / (double)Windows;
            Assert.Equal(level, share, 3.5 * Math.Sqrt(level * (1 - level) / Windows));
        }
    }

    [Fact]
    public void Exposure_scales_the_expectation()
    {
        var feed = new Feed(Rated).Send(Good with { Entries = 600 }, 5, batch => batch with { Exposure = 0.25 });

        Assert.All(feed.Results, result => Assert.Equal(600, result.Rate!.Expected));
        Assert.Empty(feed.Alerts);
    }

    [Fact]
    public void Batches_that_straddle_windows_of_fixed_duration_raise_no_alert()
    {
        var feed = new Feed(Rated with { Window = new WindowRule.ByDuration(TimeSpan.FromSeconds(10)) });
        for (feed.Now = 2; feed.Now < 200; feed.Now += 2)
        {
            feed.Send(Good with { Entries = 3 * Good.Entries });
        }

        // The first batch covers an unknown time, and is left out of the first window's test.
        Assert.Equal([6, 9, 12, 9], feed.Finish().Results[..4].Select(result => result.Rate!.Expected / Good.Entries));
        Assert.Empty(feed.Alerts);
    }

    [Fact]
    public void The_pause_between_runs_is_not_exposure()
    {
        var feed = new Feed(Rated).Send(Good, 3, batch => batch with { Run = "1" });
        feed.Now += 1_000;

        feed.Send(Good, 3, batch => batch with { Run = "2" });

        Assert.Equal([null, 2_400, 2_400, null, 2_400, 2_400], feed.Results.Select(result => result.Rate?.Expected));
        Assert.StartsWith("No Rate test", Assert.Single(feed.Results[3].Notes!), StringComparison.Ordinal);
    }

    [Fact]
    public void An_empty_window_has_no_p_value_but_fails_the_Rate_test()
    {
        var feed = new Feed(Rated).Send(Good, 2).Send(Flat(2, 0));

        Assert.Equal((Outcome.NoData, null), (feed.Results[^1].Outcome, feed.Results[^1].PValue));
        Assert.Equal("The rate has fallen to zero: 0 entries where 2,400 were expected", Assert.Single(feed.Alerts).Summary);
    }

    [Fact]
    public void A_fixed_sample_size_and_a_window_of_entries_have_no_Rate_test()
    {
        var byEntries = Rated with { Window = new WindowRule.ByEntries(10) };
        foreach (var settings in new[] { Rated with { SampleSize = SampleSize.Fixed }, byEntries })
        {
            var feed = new Feed(settings).Send(Good with { Entries = 100 }, 4);

            Assert.Equal([null, null, null, null], feed.Results.Select(result => result.Rate));
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Masking_dead_cells_ends_the_rate_alert_that_they_caused(bool isLearnt)
    {
        var feed = new Feed(
            (isLearnt ? Usual with { Rate = Learnable.Learn } : Rated) with { Reference = ReferenceRule.Learn(5) });
        feed.Send(Good, 7).Send(Dead, 2);
        Assert.Equal(2, feed.Status.Alerts.Count);

        feed.Order("mask", new { x = new[] { 4, 5 }, y = new[] { 1, 2 } });

        Assert.Empty(feed.Send(Dead, 30).Status.Alerts);
        Assert.Equal(4, feed.Alerts.Length);
    }

    [Fact]
    public void A_varying_rate_needs_a_tolerance_and_the_monitor_suggests_one()
    {
        var varying = Good with { RateSpread = 0.15 };

        var strict = new Feed(Rated).Send(varying, 40);
        var tolerant = new Feed(Rated with { RateTolerance = new(0.15) }).Send(varying, 200);
        var learnt = new Feed(Usual with { Rate = Learnable.Learn, RateTolerance = Learnable.Learn }).Send(varying, 200);

        Assert.NotEmpty(strict.Alerts);
        Assert.InRange(strict.Status.Tolerance.SuggestedRate!.Value, 0.12, 0.4);
        Assert.Empty(tolerant.Alerts);
        Assert.Empty(learnt.Alerts);
        Assert.InRange(learnt.Status.Tolerance.Rate, 0.15, 0.35);
        Assert.Single(learnt.Send(Good with { Entries = 200 }).Alerts);
    }
}
