using static GofStream.Monitor.Tests.Feed;

namespace GofStream.Monitor.Tests.Storage;

public sealed class ReconfigurationTests
{
    private static readonly MonitorSettings Before =
        Usual with { Reference = ReferenceRule.Learn(2), Window = new WindowRule.ByBatches(2) };

    /// <summary>With a learnt reference, an operator's mask, a firing alert and half a window.</summary>
    private readonly Feed feed = new Feed(Before).Send(Good, 6).Send(Dead, 3);

    public ReconfigurationTests() => feed.Order("mask", new { x = new[] { 0, 0 } });

    [Fact]
    public void Another_budget_or_number_of_windows_to_learn_resets_nothing()
    {
        var status = Json(feed.Status with { FalseAlarmEvery = "" });

        Assert.Null(feed.Restart(
            Before with { Budget = FalseAlarmBudget.Every(100), Reference = ReferenceRule.Learn(9), MaxReplicates = 99 }));

        Assert.Equal(status, Json(feed.Status with { FalseAlarmEvery = "" }));
    }

    [Fact]
    public void Other_axes_reset_all_that_has_cells_and_account_for_the_open_window()
    {
        var (received, open) = (feed.Status.Received, feed.Counter("open"));

        var said = feed.Restart(Before with { Grid = Grid.Unit(3, 4) });

        Assert.StartsWith("The axes changed", said, StringComparison.Ordinal);
        Assert.Equal((0, 0, 0), (feed.Status.References.Count, feed.Status.Masks.Count, feed.Status.Alerts.Count));
        Assert.Equal(AlertState.Resolved, feed.Alerts[^1].State);
        Assert.Equal((received, open), (feed.Status.Received, feed.Counter("discarded")));
        Assert.Equal(Outcome.Learning, feed.Send(Detector.Sloped(3, 4, 100), 2).Results[^1].Outcome);
    }

    [Fact]
    public void Another_window_closes_the_open_one_and_keeps_the_reference_and_the_alert()
    {
        var reference = feed.Status.Reference!.Id;

        var said = feed.Restart(Before with { Window = new WindowRule.ByDuration(TimeSpan.FromSeconds(5)) });

        Assert.Equal("The windows changed; the open ones were closed early.", said);
        Assert.Equal((5, reference, 1), (feed.Results.Length, feed.Status.Reference!.Id, feed.Status.Alerts.Count));
    }

    [Fact]
    public void Another_reference_ends_the_alert_and_keeps_the_old_one_to_go_back_to()
    {
        var said = feed.Restart(
            Before with { Reference = ReferenceRule.Of(BinnedReference.Of(Dead.Model, "the model dead.json")) });

        Assert.Equal("The reference changed, and is now the model dead.json; the evidence on shape was reset.", said);
        Assert.Equal(
            [ReferenceOrigin.Configured, ReferenceOrigin.Learnt], feed.Status.References.Select(reference => reference.Origin));
        Assert.Empty(feed.Send(Dead, 9).Status.Alerts);
        Assert.Single(feed.Status.Masks);
    }

    [Fact]
    public void An_adopted_reference_outlives_a_restart_with_the_configured_one_unchanged()
    {
        var configured = new Feed(Usual).Send(Dead, 3);
        configured.Order("adopt-reference");

        Assert.Null(
            configured.Restart(Usual with { Reference = ReferenceRule.Of(BinnedReference.Of(Good.Model, "a renamed file")) }));

        Assert.Equal(
            ["adopted from 3 windows", "a renamed file"],
            configured.Status.References.Select(reference => reference.Description));
        Assert.Equal(ReferenceOrigin.Adopted, configured.Status.Reference!.Origin);
    }

    [Fact]
    public void A_tolerance_to_learn_keeps_the_reference_and_learns_from_the_next_windows()
    {
        var reference = feed.Status.Reference!.Id;

        Assert.StartsWith(
            "The tolerance changed, and is being learnt",
            feed.Restart(Before with { Tolerance = Learnable.Learn }),
            StringComparison.Ordinal);

        Assert.Equal(new LearningStatus(0, 8), feed.Status.Learning);
        Assert.Equal((Outcome.Compatible, reference), (feed.Send(Good, 17).Results[^1].Outcome, feed.Results[^1].Reference));
    }

    [Fact]
    public void A_configured_mask_over_the_fault_ends_the_alert_at_the_next_window()
    {
        Assert.Equal("The mask changed; the evidence was reset.", feed.Restart(Before with { Mask = [Block] }));

        Assert.Empty(feed.Send(Dead).Status.Alerts);
    }
}
