using static GofStream.Monitor.Tests.Feed;

namespace GofStream.Monitor.Tests.References;

public sealed class ReferenceTests
{
    private static readonly MonitorSettings Learns = Usual with { Reference = ReferenceRule.Learn(5) };

    [Fact]
    public void The_first_windows_with_entries_become_the_reference_that_later_results_name()
    {
        var feed = new Feed(Learns).Send(Good, 3).Send(Flat(3, 0) with { Exposure = 0 });
        Assert.Equal((MonitorHealth.Learning, new LearningStatus(3, 5)), (feed.Status.Health, feed.Status.Learning));

        feed.Send(Good, 4);

        var reference = feed.Status.Reference!;
        Assert.Equal(
            (ReferenceOrigin.Learnt, "learnt from 5 windows", At(4)),
            (reference.Origin, reference.Description, reference.Created));
        Assert.Equal(feed.Results[..6].Sum(result => result.Entries), reference.Entries);
        Assert.All(feed.Results[..6], result => Assert.Equal((null, null), (result.PValue, result.Reference)));
        Assert.All(
            feed.Results[6..], result => Assert.Equal((Outcome.Compatible, reference.Id), (result.Outcome, result.Reference)));
    }

    [Fact]
    public void A_gross_fault_during_learning_stays_out_of_the_reference()
    {
        var feed = new Feed(Usual with { Reference = ReferenceRule.Learn(10) }).Send(Good, 4).Send(Dead, 3).Send(Good, 30);

        Assert.Equal("learnt from 7 windows; 3 more differed grossly and were left out", feed.Status.Reference!.Description);
        Assert.Empty(feed.Alerts);
    }

    [Fact]
    public void Windows_in_alarm_are_not_learnt_from()
    {
        var shapeInAlarm = new Feed(Usual with { Rate = Learnable.Learn }).Send(Dead, 25);
        var rateInAlarm = new Feed(Learns with { Rate = new(Good.Entries) })
            .Send(Good with { Entries = 500 }, 10, batch => batch with { Exposure = 1 });

        Assert.Equal(new LearningStatus(0, 20), shapeInAlarm.Status.Learning);
        Assert.Equal(new LearningStatus(0, 5), rateInAlarm.Status.Learning);
        Assert.Contains("Learning waits", Assert.Single(rateInAlarm.Status.Notes), StringComparison.Ordinal);
    }

    [Fact]
    public void A_tolerance_is_learnt_around_a_model_whatever_its_methods()
    {
        var varying = Good with { Entries = 1e6, CellSpread = 0.03 };

        var feed = new Feed(Usual with { Tolerance = Learnable.Learn, Methods = ["TV"] }).Send(varying, 40);

        Assert.InRange(feed.Status.Tolerance.Shape, 0.03, 0.045);
        Assert.Equal(20, feed.Results.Count(result => result.Outcome == Outcome.Learning));
        Assert.Empty(feed.Alerts);
    }

    [Fact]
    public void A_creeping_drift_is_not_absorbed()
    {
        var feed = new Feed(Learns).Send(Good, 5);
        for (var window = 0; window < 400 && feed.Status.Alerts.Count == 0; window++)
        {
            feed.Send(Good.Tilted(0.0005 * window));
        }

        Assert.Equal(Severity.Warning, Assert.Single(feed.Alerts).Severity);
        Assert.Single(feed.Status.References);
    }

    [Fact]
    public void A_label_chooses_the_reference()
    {
        var cosmics = ReferenceRule.Of(BinnedReference.Of(Dead.Model, "cosmics"));
        var feed = new Feed(Learns with
        {
            ReferenceLabel = "type",
            ReferenceCases = new Dictionary<string, ReferenceRule> { ["cosmics"] = cosmics },
        });
        Feed Send(Detector detector, string type, int windows) =>
            feed.Send(detector, windows, batch => batch with { Labels = new Dictionary<string, string> { ["type"] = type } });

        Send(Good, "physics", 8);
        Send(Dead, "cosmics", 3);
        Send(Good, "physics", 1);

        Assert.Empty(feed.Alerts);
        Assert.Equal(
            [("cosmics", ReferenceOrigin.Configured), ("physics", ReferenceOrigin.Learnt)],
            feed.Status.References.Select(r => (r.Label, r.Origin)));
        Assert.Equal(feed.Results[7].Reference, feed.Results[11].Reference);
        Assert.NotEqual(feed.Results[7].Reference, feed.Results[8].Reference);
        Assert.Single(Send(Dead, "physics", 1).Alerts);
    }

    [Fact]
    public void Ever_new_labels_do_not_grow_the_state_without_end()
    {
        var feed = new Feed(Usual with { ReferenceLabel = "type" });

        feed.Send(Good, 60, batch => batch with { Labels = new Dictionary<string, string> { ["type"] = $"{batch.Time}" } });

        Assert.Equal(33, feed.Status.References.Count);
    }

    [Fact]
    public void A_reference_that_has_not_matched_for_days_is_called_stale_with_its_age()
    {
        var feed = new Feed(Learns).Send(Good, 6).Send(Dead);
        Assert.False(feed.Status.Reference!.Stale);

        feed.Now += 3 * 86_400;
        var status = feed.Send(Dead).Status;

        Assert.Equal((true, At(5)), (status.Reference!.Stale, status.Reference.LastMatched));
        Assert.StartsWith(
            "No window has matched the reference for 3 days; it dates from 2026-03-01 12:00:04 UTC.",
            status.Notes[0],
            StringComparison.Ordinal);
    }

    [Fact]
    public void A_reference_too_small_to_prove_a_change_is_named_as_the_reason()
    {
        var small = BinnedReference.Of(
            new Histogram(Good.Grid, (Good with { Entries = 240 }).Draw(new SeededRandom(2))), "small");
        var feed = new Feed(Usual with { Reference = ReferenceRule.Of(small), Methods = ["AD"], MaxReplicates = 199 })
            .Send(Good.Tilted(0.8), 10);

        Assert.Empty(feed.Alerts);
        Assert.Contains("too small to prove that", Assert.Single(feed.Status.Notes), StringComparison.Ordinal);
    }
}
