using static GofStream.Monitor.Tests.Feed;

namespace GofStream.Monitor.Tests.Commands;

public sealed class CommandTests
{
    private readonly Feed feed = new Feed(Usual with { Reference = ReferenceRule.Learn(5) }).Send(Good, 8).Send(Dead, 4);

    [Fact]
    public void Masking_an_alerts_region_resolves_it_at_the_next_window_and_survives_a_restart()
    {
        var audit = feed.Order("mask", new { incident = feed.Alerts[0].Incident, comment = "tower off" });
        feed.Restart();
        feed.Send(Dead);

        Assert.Equal(
            (true, "mask", "ada", "tower off", "Masked x 4–5, y 1–2 (m1)"),
            (audit.Applied, audit.Action, audit.Author, audit.Comment, audit.Summary));
        Assert.Equal([AlertState.Firing, AlertState.Resolved], feed.Alerts.Select(alert => alert.State));
        Assert.Equal(2, feed.Send(Dead, 40).Alerts.Length);

        Assert.True(feed.Order("unmask", new { mask = Assert.Single(feed.Status.Masks).Id }).Applied);
        Assert.Equal(3, feed.Send(Dead).Alerts.Length);
    }

    [Fact]
    public void A_mask_and_an_acknowledgement_lapse_at_their_end_time()
    {
        feed.Order("mask", new { y = new[] { 0, 0 }, until = At(20) });
        feed.Order("acknowledge", new { comment = "called the expert", until = At(20) });
        feed.Restart();
        Assert.Equal("called the expert", feed.Tick(19).Status.Alerts[0].Acknowledged!.Comment);
        Assert.Equal([0, 5], Assert.Single(feed.Status.Masks).X);

        Assert.True(feed.Apply(new TickRecord(At(20))).Changed);

        Assert.Null(feed.Status.Alerts[0].Acknowledged);
        Assert.Empty(feed.Status.Masks);
    }

    [Fact]
    public void A_silence_holds_an_alert_back_until_it_ends()
    {
        feed.Send(Good, 6).Order("silence", new { until = At(30) });
        feed.Send(Dead).Restart();
        Assert.Equal((true, At(30)), (feed.Alerts[^1].Silenced, feed.Status.Alerts[0].Silenced!.Until));

        feed.Tick(30).Tick(31).Send(Good, 12);

        Assert.Equal(
            [(AlertState.Firing, true), (AlertState.Firing, null), (AlertState.Resolved, (bool?)null)],
            feed.Alerts[2..].Select(alert => (alert.State, alert.Silenced)));
        Assert.Equal(5, feed.Alerts.DistinctBy(alert => alert.Id).Count());
    }

    [Fact]
    public void Only_an_incident_that_nobody_was_told_of_resolves_in_silence()
    {
        feed.Order("silence", new { kind = "shape", until = At(1_000) });

        feed.Send(Good, 6).Send(Dead).Send(Good, 12);

        Assert.Equal([null, null, true, true], feed.Alerts.Select(alert => alert.Silenced));
        Assert.Equal("Ended the silence of shape alerts", feed.Order("unsilence").Summary);
    }

    [Fact]
    public void Adopting_takes_the_windows_since_the_change_and_can_be_undone()
    {
        var old = feed.Status.Reference!.Id;

        var audit = feed.Order("adopt-reference");
        feed.Restart();
        feed.Send(Dead, 20);

        var adopted = feed.Status.Reference!;
        Assert.Equal($"Made {adopted.Id} the reference, adopted from 4 windows while an alert was firing", audit.Summary);
        Assert.Equal((ReferenceOrigin.Adopted, "ada", adopted.Id), (adopted.Origin, adopted.Author, feed.Results[^1].Reference));
        Assert.Equal([adopted.Id, old], feed.Status.References.Select(reference => reference.Id));
        Assert.Equal(2, feed.Alerts.Length);

        feed.Order("restore-reference");
        Assert.Equal(old, feed.Send(Dead).Results[^1].Reference);
        Assert.Equal(3, feed.Alerts.Length);
    }

    [Fact]
    public void Adopting_learns_the_rate_again_and_going_back_restores_it()
    {
        var rated = new Feed(Usual with { Reference = ReferenceRule.Learn(5), Rate = Learnable.Learn }).Send(Good, 8);
        var slower = Good with { Entries = 1_000 };

        rated.Send(slower, 5).Order("adopt-reference");
        Assert.Equal(1_000, rated.Send(slower).Results[^1].Rate!.Expected, 60.0);
        rated.Order("restore-reference");
        Assert.Equal(2_400, rated.Send(slower).Results[^1].Rate!.Expected, 90.0);
    }

    [Fact]
    public void A_histogram_or_a_weighted_model_can_be_uploaded()
    {
        var variances = Dead.Weights.Select(weight => weight * 1e-4);
        Assert.True(feed.Order("upload-reference", new { probabilities = Dead.Weights, variances }).Applied);
        feed.Restart();
        Assert.Empty(feed.Send(Dead, 2).Status.Alerts);

        feed.Order("upload-reference", new { name = "good.json", counts = Good.Draw(new SeededRandom(8)) });
        Assert.Single(feed.Send(Dead).Status.Alerts);
        Assert.Equal(
            (ReferenceOrigin.Uploaded, "uploaded from good.json"),
            (feed.Status.Reference!.Origin, feed.Status.Reference.Description));
    }

    [Fact]
    public void A_repeated_command_is_applied_once_and_answered_again()
    {
        var first = feed.Order("mask", new { id = "same", x = new[] { 0, 0 } });
        feed.Restart();

        Assert.Equal(first, feed.Order("mask", new { id = "same", x = new[] { 0, 0 } }));
        Assert.Single(feed.Status.Masks);
    }

    [Theory]
    [InlineData("mask", "{}", "a mask needs x or y")]
    [InlineData("mask", """{"x": [1]}""", "a mask needs x or y")]
    [InlineData("mask", """{"x": [3, 6]}""", "is not within x 0–5, y 0–3")]
    [InlineData("mask", """{"x": [0, 5]}""", "would mask every cell")]
    [InlineData("mask", """{"incident": "none"}""", "incident none is not firing")]
    [InlineData("unmask", """{"mask": "c1"}""", "masks in the configuration are removed there")]
    [InlineData("acknowledge", """{"kind": "rate"}""", "no such alert is firing")]
    [InlineData("silence", """{"until": "2020-01-01T00:00:00Z"}""", "has already passed")]
    [InlineData("unsilence", "{}", "no such silence")]
    [InlineData("adopt-reference", """{"windows": 13}""", "between 1 and the 12 that are kept")]
    [InlineData("adopt-reference", """{"label": "cosmics"}""", "set reference.by")]
    [InlineData("restore-reference", "{}", "there is no earlier reference; kept: r1-")]
    [InlineData("upload-reference", "{}", "either counts or probabilities")]
    [InlineData("upload-reference", """{"counts": [1, 2]}""", "2 values do not fill a grid of 6 × 4")]
    [InlineData(
        "upload-reference", """{"x": {"bins": 2, "min": 0, "max": 1}, "counts": [1, 2]}""", "neither equal the monitor's")]
    [InlineData("upload-reference", """{"counts": [0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0]}""", "is empty")]
    [InlineData("upload-reference", """{"counts": [9,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,-1]}""", "none may be negative")]
    public void A_bad_command_is_refused_with_its_reason_and_changes_nothing(string action, string keys, string reason)
    {
        var before = Json(feed.Status);

        var audit = feed.Order(action, System.Text.Json.Nodes.JsonNode.Parse(keys));

        Assert.False(audit.Applied);
        Assert.Contains(reason, audit.Summary, StringComparison.Ordinal);
        Assert.Equal(before, Json(feed.Status));
    }
}
