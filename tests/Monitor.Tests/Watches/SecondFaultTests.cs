using static GofStream.Monitor.Tests.Feed;

namespace GofStream.Monitor.Tests.Watches;

/// <summary>What holds for every monitor of histograms, whatever its reference.</summary>
public sealed class SecondFaultTests
{
    private static readonly Detector Map = Detector.Sloped(16, 12, 100_000);
    private static readonly CellBlock First = new(2, 4, 1, 3);
    private static readonly CellBlock Second = new(12, 12, 9, 9);

    public static TheoryData<string> References => ["model", "learnt", "tracked"];

    [Theory]
    [MemberData(nameof(References))]
    public void A_second_fault_is_an_incident_of_its_own_while_the_first_is_acknowledged(string reference)
    {
        var feed = Start(reference).Send(Map.With(First, 0), 5);
        feed.Order("acknowledge");

        feed.Send(Map.With(First, 0).With(Second, 10), 5);
        Assert.Equal([true, false], feed.Status.Alerts.Select(firing => firing.Acknowledged is not null));
        feed.Send(Map.With(Second, 10), 8).Send(Map, 8);

        Assert.Equal(["firing 1", "firing 2", "resolved 1", "resolved 2"], Story(feed));
        Assert.Equal([First, Second], feed.Alerts.Take(2).Select(alert => BlockOf(Assert.Single(alert.Regions!))));
    }

    [Theory]
    [MemberData(nameof(References))]
    public void Two_faults_that_begin_together_end_apart(string reference)
    {
        var feed = Start(reference).Send(Map.With(First, 0).With(Second, 10), 3).Send(Map.With(First, 0), 8);

        Assert.Equal(First, BlockOf(Assert.Single(feed.Status.Alerts).Alert.Regions![0]));
        Assert.Equal(3, feed.Alerts.Length);
    }

    [Theory]
    [MemberData(nameof(References))]
    public void A_further_gross_change_inside_a_fault_is_announced_and_ends_the_acknowledgement(string reference)
    {
        var feed = Start(reference).Send(Map.With(First, 0.5), 6);
        feed.Order("acknowledge");

        feed.Send(Map.With(First, 0), 6);

        Assert.Equal(["firing 1", "firing 1"], Story(feed));
        Assert.Equal([null, 1], feed.Alerts.Select(alert => alert.Changes));
        Assert.NotEqual(feed.Alerts[0].Id, feed.Alerts[1].Id);
        Assert.Null(Assert.Single(feed.Status.Alerts).Acknowledged);
    }

    [Theory]
    [MemberData(nameof(References))]
    public void A_lasting_local_fault_is_one_event_and_is_never_learnt(string reference)
    {
        var feed = Start(reference).Send(Map.With(First, 0.5), 120);

        Assert.Equal(["firing 1"], Story(feed));
    }

    [Theory]
    [MemberData(nameof(References))]
    public void A_tilt_is_one_incident_and_does_not_hide_a_later_fault(string reference)
    {
        var tilted = Map.Tilted(0.3);

        var feed = Start(reference).Send(tilted, 12);
        Assert.Single(feed.Alerts, alert => alert.State == AlertState.Firing);
        var second = feed.Send(tilted.With(First, 0)).Alerts[^1];

        Assert.Equal((AlertState.Firing, First), (second.State, BlockOf(second.Regions![0])));
        Assert.NotEqual(feed.Alerts[0].Incident, second.Incident);
        Assert.Contains(feed.Send(tilted, 8).Alerts, alert => alert.Incident == second.Incident && alert.State == AlertState.Resolved);
    }

    [Theory]
    [MemberData(nameof(References))]
    public void Masking_one_incident_leaves_the_other_firing_and_adopting_ends_both(string reference)
    {
        var faulty = Map.With(First, 0).With(Second, 10);
        var feed = Start(reference).Send(Map.With(First, 0), 3).Send(faulty, 3);

        feed.Order("mask", new { incident = feed.Alerts[0].Incident });
        Assert.Equal(["firing 1", "firing 2", "resolved 1"], Story(feed.Send(faulty, 3)));
        Assert.True(feed.Order("adopt-reference").Applied);

        Assert.Equal(["firing 1", "firing 2", "resolved 1", "resolved 2"], Story(feed.Send(faulty, 20)));
    }

    [Theory]
    [MemberData(nameof(References))]
    public void A_region_that_differs_by_less_than_the_least_effect_never_alerts(string reference)
    {
        var bright = Map with { Entries = 10_000_000 };
        var feed = Start(reference, bright, minEffect: 0.1).Send(bright.With(First, 0.94), 10);
        Assert.Empty(feed.Alerts);

        feed.Send(bright.With(First, 0.94).With(Second, 1.15));

        Assert.Equal(Second, BlockOf(Assert.Single(Assert.Single(feed.Alerts).Regions!)));
    }

    [Theory]
    [MemberData(nameof(References))]
    public void The_status_gives_the_loss_that_one_window_shows_about_half_of_the_time(string reference)
    {
        var flat = new Detector(Grid.Unit(16, 16), [.. Enumerable.Repeat(1.0, 256)], 50_000);
        var start = Start(reference, flat);
        var sensitivity = start.Status.Sensitivity!;
        var checkpoint = start.Machine.Checkpoint();
        int Caught(double loss) => Enumerable.Range(0, 20).Count(run =>
        {
            var batch = Batch(start.Now, flat.With(new(4, 5, 8, 9), 1 - loss).Draw(new(run)), flat.Grid);
            var machine = checkpoint.Resume(start.Machine.Settings).Machine;
            return machine.Apply(new DataRecord(batch, new("batches", 0, 0), batch.Time)).Alerts.Count > 0;
        });

        Assert.Equal(4, sensitivity.BlockCells);
        Assert.InRange(Caught(0.6 * sensitivity.Block.Deficit!.Value), 0, 3);
        Assert.InRange(Caught(1.4 * sensitivity.Block.Deficit.Value), 17, 20);
    }

    [Theory]
    [MemberData(nameof(References))]
    public void A_restart_after_every_record_changes_no_byte(string reference)
    {
        var steady = Start(reference).Send(Map.With(First, 0.5), 3).Send(Map.With(First, 0).With(Second, 10), 3).Send(Map.Tilted(0.3), 8);
        var restarted = new Feed(steady.Machine.Settings);

        foreach (var record in steady.Log)
        {
            restarted.Apply(record);
            restarted.Restart();
        }

        Assert.True(steady.Alerts.Length >= 4);
        Assert.Equal(Json(steady.Said), Json(restarted.Said));
        Assert.Equal(Json(steady.Status), Json(restarted.Status));
        Assert.Equal(Json(steady.Machine.Maps()), Json(restarted.Machine.Maps()));
    }

    [Fact]
    public void A_fixed_reference_that_stays_in_alarm_names_tracking()
    {
        var feed = Start("learnt");

        for (var window = 1; window <= 30; window++)
        {
            feed.Send(Map.Tilted(0.003 * window));
        }

        Assert.Contains("track: 200", Assert.Single(feed.Status.Notes), StringComparison.Ordinal);
    }

    [Fact]
    public void A_tolerance_learnt_from_flickering_cells_says_how_blind_it_has_made_the_monitor()
    {
        var settings = SimulatedRun.Settings(Map, 20, 1e6) with { Tolerance = Learnable.Learn, MaxReplicates = 199 };
        var feed = new Feed(settings);
        var random = new SeededRandom(2);

        for (var window = 0; window < 22; window++)
        {
            feed.Send(Enumerable.Range(0, 5).Aggregate(
                Map, (map, cell) => map.With(new(3 * cell, 3 * cell, 5, 5), random.Next(3) == 0 ? 2 + (18 * random.NextDouble()) : 1)));
        }

        Assert.True(feed.Status.Sensitivity!.Block.Deficit is null or > 0.9, feed.Status.Sensitivity.Summary);
    }

    [Fact]
    public void An_unbinned_monitor_announces_a_second_gross_change_once()
    {
        static BinnedBatch Window(int number, double shift) =>
            Evaluation.UnbinnedTests.Events(number, Evaluation.UnbinnedTests.Draw(number, 100, shift));
        var feed = new Feed(Evaluation.UnbinnedTests.Unbinned);

        for (var window = 0; window < 24; window++)
        {
            feed.Send(Window(window, shift: window switch { < 6 => 0, < 12 => 2, _ => -3 }));
        }

        Assert.Equal([null, 1], feed.Alerts.Select(alert => alert.Changes));
    }

    private static Feed Start(string reference, Detector? good = null, double? minEffect = null)
    {
        good ??= Map;
        var settings = SimulatedRun.Settings(good, reference == "learnt" ? 20 : 0, 1e6) with
        {
            Source = "s",
            MaxReplicates = 199,
            MinEffect = minEffect,
        };
        var feed = new Feed(reference == "tracked" ? settings with { Reference = ReferenceRule.Track() } : settings).Send(good, 45);
        Assert.Empty(feed.Alerts);
        return feed;
    }

    private static CellBlock BlockOf(RegionVerdict region) => new(region.X[0], region.X[1], region.Y[0], region.Y[1]);

    /// <summary>Each event's state, and its incident as counted from 1.</summary>
    private static IEnumerable<string> Story(Feed feed)
    {
        var incidents = feed.Alerts.Select(alert => alert.Incident).Distinct().ToList();
        return feed.Alerts.Select(alert => $"{Words.Name(alert.State)} {incidents.IndexOf(alert.Incident) + 1}");
    }
}
