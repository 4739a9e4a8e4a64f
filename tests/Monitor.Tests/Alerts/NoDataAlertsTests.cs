using static GofStream.Monitor.Tests.Feed;

namespace GofStream.Monitor.Tests.Alerts;

public sealed class NoDataAlertsTests
{
    [Fact]
    public void A_source_that_stops_closes_its_last_window_and_fires_once()
    {
        var feed = new Feed(Usual with { Window = new WindowRule.ByBatches(100) }).Send(Good, 5).Tick(33);
        Assert.Empty(feed.Said);

        feed.Tick(35).Tick(36).Tick(500);
        Assert.Equal(At(4), Assert.Single(feed.Results).Window.End);
        var alert = Assert.Single(feed.Alerts);
        Assert.Equal((AlertKind.NoData, AlertState.Firing, At(34)), (alert.Kind, alert.State, alert.Time));
        Assert.Equal("No usable data from s for 30 s; the last batch is of 2026-03-01 12:00:04 UTC", alert.Summary);
        Assert.Equal(MonitorHealth.NoData, feed.Status.Health);

        feed.Send(Flat(600));
        Assert.Equal((alert.Incident, AlertState.Resolved), (feed.Alerts[1].Incident, feed.Alerts[1].State));
    }

    [Fact]
    public void A_source_that_never_starts_fires()
    {
        var feed = new Feed(Usual).Tick(0).Tick(299);
        Assert.Empty(feed.Alerts);

        Assert.EndsWith("none has ever come", Assert.Single(feed.Tick(301).Alerts).Summary, StringComparison.Ordinal);
    }

    [Fact]
    public void An_outage_of_the_service_is_not_the_sources_silence()
    {
        var feed = new Feed(Usual).Send(Good, 5).Tick(5, since: 0).Tick(3_600, since: 3_600).Tick(3_620, since: 3_600);
        Assert.Empty(feed.Alerts);

        Assert.Single(feed.Tick(3_631, since: 3_600).Alerts);
    }

    [Fact]
    public void The_wait_follows_the_sources_pace()
    {
        var feed = new Feed(Usual);
        for (var second = 0; second < 3_000; second += 10)
        {
            feed.Tick(second);
            if (second % 120 == 0)
            {
                feed.Send(Flat(second));
            }
        }

        Assert.Empty(feed.Tick(2_880 + 470).Alerts);
        Assert.Single(feed.Tick(2_880 + 490).Alerts);
    }

    [Fact]
    public void Silence_between_runs_is_no_fault_but_a_run_without_data_is()
    {
        var feed = new Feed(Usual).Send(Good, 5);
        feed.Apply(new RunRecord(new("1", At(5), IsStart: false), At(5)));
        feed.Tick(5_000).Apply(new RunRecord(new("2", At(6_000), IsStart: true), At(6_000)));
        Assert.Empty(feed.Tick(6_020).Alerts);

        Assert.Single(feed.Tick(6_040).Alerts);
    }

    [Fact]
    public void A_source_that_comes_back_without_announcing_a_run_is_watched_again()
    {
        var feed = new Feed(Usual).Send(Good, 5);
        feed.Apply(new RunRecord(new("1", At(5), IsStart: false), At(5)));
        Assert.Empty(feed.Send(Flat(6)).Tick(900).Alerts);

        Assert.Single(feed.Send(Flat(1_000)).Tick(1_040).Alerts);
    }

    [Fact]
    public void A_source_whose_batches_are_all_refused_fires_and_says_why()
    {
        var feed = new Feed(Usual).Send(Good, 5);
        for (var second = 5; second < 40; second++)
        {
            feed.Send(Batch(second, [1, 2], Grid.Unit(2))).Tick(second);
        }

        Assert.Contains(
            "A batch was set aside: the bins (x: 2 bins", Assert.Single(feed.Alerts).Summary, StringComparison.Ordinal);
    }

    [Fact]
    public void A_busy_source_that_sends_only_entries_off_the_axes_fires_until_it_has_some_on_them()
    {
        var feed = new Feed(Usual).Send(Good, 3).Send(Good, 4, batch => batch with { Counts = new long[24], Outside = 2_000 });
        Assert.EndsWith(
            "a window are usual; 2,000 fell off the axes", Assert.Single(feed.Alerts).Summary, StringComparison.Ordinal);

        Assert.Equal([AlertState.Firing, AlertState.Resolved], feed.Send(Good).Alerts.Select(alert => alert.State));
    }

    [Fact]
    public void A_masked_hot_cell_does_not_hide_that_all_others_are_empty()
    {
        var feed = new Feed(Usual with { Mask = [new(0, 0, 0, 0)] }).Send(Good, 3).Send(Batch(3, [900, .. new long[23]]));

        Assert.EndsWith("900 are masked", Assert.Single(feed.Alerts).Summary, StringComparison.Ordinal);
    }

    [Fact]
    public void Windows_that_the_statistics_refuse_do_not_leave_the_monitor_blind_in_silence()
    {
        var feed = new Feed(Usual with { Methods = ["Chisquare"] }).Send(Good, 5);

        Assert.StartsWith(
            "The last 5 windows have no verdict. Not tested:", Assert.Single(feed.Alerts).Summary, StringComparison.Ordinal);
    }

    [Fact]
    public void Empty_windows_are_no_fault_of_a_sparse_source_or_without_exposure()
    {
        var sparse = new Feed(Usual).Send(Good with { Entries = 0.7 }, 300);
        var noBeam = new Feed(Usual).Send(Good, 3).Send(Good with { Entries = 0 }, 9, batch => batch with { Exposure = 0 });

        Assert.InRange(sparse.Results.Count(result => result.Outcome == Outcome.NoData), 100, 200);
        Assert.Empty(sparse.Alerts);
        Assert.Empty(noBeam.Alerts);
    }
}
