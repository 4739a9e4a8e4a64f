using GofStream.Contracts;
using GofStream.Service.Notifications;
using static GofStream.Service.Tests.Notifications.SampleAlerts;

namespace GofStream.Service.Tests.Notifications;

public sealed class AlertmanagerLedgerTests
{
    private static readonly FiringAlert Firing = new(DeadBlock);
    private readonly AlertmanagerLedger ledger = new(new Dictionary<string, string> { ["team"] = "calo" }, Links);

    [Fact]
    public void A_firing_alert_has_labels_to_route_by_and_a_link()
    {
        var posted = Assert.Single(PostAt(1, Firing));

        Assert.Equal(
            ["alertname=GofStreamAlert", "incident=i1", "kind=shape", "monitor=ecal/eb03", "severity=critical", "team=calo"],
            posted.Labels.Select(label => $"{label.Key}={label.Value}").Order());
        Assert.Equal("https://dqm.example.org/gofstream/#/monitors/ecal%2Feb03", posted.GeneratorUrl);
        Assert.Equal(Noon, posted.StartsAt);
    }

    [Fact]
    public void A_lasting_alert_is_refreshed_every_half_minute_and_never_near_its_expiry()
    {
        var posts = Enumerable.Range(0, 3600).SelectMany(second => PostAt(second, Firing), (second, post) => (second, post)).ToList();

        Assert.Equal(120, posts.Count);
        Assert.All(posts, pair => Assert.Equal(Noon.AddSeconds(pair.second + 300), pair.post.EndsAt));
    }

    [Fact]
    public void A_post_that_was_not_taken_stays_due()
    {
        ledger.Due([Firing], Noon);

        Assert.Single(PostAt(1, Firing));
    }

    [Fact]
    public void An_end_is_posted_at_once_and_repeated_for_five_minutes()
    {
        PostAt(0, Firing);

        var posts = Enumerable.Range(5, 900).SelectMany(second => PostAt(second), (second, post) => (second, post)).ToList();

        Assert.Equal((5, 305), (posts[0].second, posts[^1].second));
        Assert.All(posts, pair => Assert.Equal(Noon.AddSeconds(5), pair.post.EndsAt));
    }

    [Fact]
    public void A_second_incident_is_an_alert_of_its_own_and_outlasts_the_first()
    {
        var second = new FiringAlert(DeadBlock with { Incident = "i2", Time = Noon.AddSeconds(9) });
        PostAt(0, Firing);

        Assert.Equal(["i1", "i2"], PostAt(10, Firing, second).Select(post => post.Labels["incident"]));
        var ends = PostAt(12, second).ToDictionary(post => post.Labels["incident"], post => post.EndsAt);

        Assert.Equal((Noon.AddSeconds(12), Noon.AddSeconds(312)), (ends["i1"], ends["i2"]));
    }

    [Fact]
    public void A_further_change_has_other_labels_so_that_it_rings_again()
    {
        PostAt(0, Firing);

        var posts = PostAt(5, new FiringAlert(DeadBlock with { Changes = 1 }));

        Assert.Equal(
            [(null, Noon.AddSeconds(5)), ("1", Noon.AddSeconds(305))],
            posts.Select(post => (post.Labels.GetValueOrDefault("change"), post.EndsAt)));
    }

    [Fact]
    public void A_warning_ends_when_its_incident_becomes_critical()
    {
        PostAt(0, new FiringAlert(DeadBlock with { Severity = Severity.Warning }));

        var ends = PostAt(5, Firing).ToDictionary(post => post.Labels["severity"], post => post.EndsAt);

        Assert.Equal((Noon.AddSeconds(5), Noon.AddSeconds(305)), (ends["warning"], ends["critical"]));
    }

    [Fact]
    public void An_acknowledged_alert_goes_on_firing_and_says_who_has_seen_it()
    {
        PostAt(0, Firing);

        var posted = Assert.Single(PostAt(1, Firing with { Acknowledged = new(Noon, "shifter", "expert called") }));

        Assert.Equal("by shifter: expert called", posted.Annotations["acknowledged"]);
        Assert.Equal(Noon.AddSeconds(301), posted.EndsAt);
    }

    [Fact]
    public void A_silence_withdraws_an_alert_until_it_ends()
    {
        var silenced = Firing with { Silenced = new(Noon, "shifter", "known", Noon.AddHours(1)) };
        Assert.Empty(PostAt(0, silenced));
        Assert.Equal(Noon.AddSeconds(301), Assert.Single(PostAt(1, Firing)).EndsAt);

        var withdrawn = Assert.Single(PostAt(2, silenced));

        Assert.Equal(Noon.AddSeconds(2), withdrawn.EndsAt);
        Assert.Equal("Not mended, but silenced by shifter until 2026-03-01 13:00:00Z: known", withdrawn.Annotations["summary"]);
        Assert.Equal(Noon.AddSeconds(303), Assert.Single(PostAt(3, Firing)).EndsAt);
    }

    [Fact]
    public void Data_stamped_in_the_future_do_not_start_an_alert_after_its_end()
    {
        PostAt(0, new FiringAlert(DeadBlock with { Time = Noon.AddHours(2) }));

        var ended = Assert.Single(PostAt(5));

        Assert.Equal((Noon, Noon.AddSeconds(5)), (ended.StartsAt, ended.EndsAt));
    }

    private IReadOnlyList<PostableAlert> PostAt(int second, params FiringAlert[] firing)
    {
        var due = ledger.Due(firing, Noon.AddSeconds(second));
        if (due.Count > 0)
        {
            ledger.Taken(Noon.AddSeconds(second));
        }

        return due;
    }
}
