using System.Text.Json;
using GofStream.Configuration;
using GofStream.Contracts;
using GofStream.Service.Notifications;
using static GofStream.Service.Tests.Notifications.SampleAlerts;

namespace GofStream.Service.Tests.Notifications;

public sealed class WebhookTests
{
    private const string Link = "https://dqm.example.org/gofstream/#/monitors/ecal%2Feb03";

    private static readonly WebhookSettings Everything = new(
        new("webhook-chat", new("http://localhost/"), new Dictionary<string, string>()), WebhookFormat.Alert, ["*"], Severity.Warning);

    [Fact]
    public void The_default_body_is_the_alert_with_a_link()
    {
        var notification = new Webhook(Everything, Links).NotificationOf(DeadBlock)!;

        Assert.Equal(DeadBlock, JsonSerializer.Deserialize<Alert>(notification.Body, Messages.Json));
        Assert.Equal(Link, JsonElement.Parse(notification.Body).GetProperty("url").GetString());
        Assert.Equal(DeadBlock.Id, notification.IdempotencyKey);
    }

    [Theory]
    [InlineData(AlertState.Firing, "CRITICAL")]
    [InlineData(AlertState.Resolved, "RESOLVED")]
    public void The_text_body_is_one_line(AlertState state, string word) =>
        Assert.Equal($"{word} ecal/eb03 (shape): 25 cells are empty {Link}", TextOf(DeadBlock with { State = state }));

    [Theory]
    [InlineData("<!channel>")]
    [InlineData("@channel")]
    [InlineData("[open](http://localhost/)")]
    public void A_sources_name_is_no_chat_markup(string name) =>
        Assert.DoesNotContain(name, TextOf(DeadBlock with { Monitor = name }), StringComparison.Ordinal);

    [Theory]
    [InlineData("ecal/eb03", Severity.Critical, null, true)]
    [InlineData("muons", Severity.Critical, null, true)]
    [InlineData("muons-2", Severity.Critical, null, false)]
    [InlineData("ecal/eb03", Severity.Warning, null, false)]
    [InlineData("ecal/eb03", Severity.Critical, true, false)]
    public void Only_wanted_and_unsilenced_alerts_are_sent(string monitor, Severity severity, bool? silenced, bool sent)
    {
        var webhook = new Webhook(Everything with { Monitors = ["ecal/*", "muons"], MinSeverity = Severity.Critical }, Links);
        var alert = DeadBlock with { Monitor = monitor, Severity = severity, Silenced = silenced };

        Assert.Equal(sent, webhook.NotificationOf(alert) is not null);
    }

    [Theory]
    [InlineData("http://[::]:8080")]
    [InlineData("http://0.0.0.0:8080")]
    public void A_link_names_this_machine_in_place_of_a_wildcard(string listener) =>
        Assert.Equal($"http://{Environment.MachineName}:8080/#/monitors/a", PageLinks.ForListener(listener).Of("a"), ignoreCase: true);

    private static string TextOf(Alert alert)
    {
        var body = new Webhook(Everything with { Format = WebhookFormat.Text }, Links).NotificationOf(alert)!.Body;
        return JsonElement.Parse(body).GetProperty("text").GetString()!;
    }
}
