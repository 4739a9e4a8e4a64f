using GofStream.Contracts;

namespace GofStream.Configuration.Tests.Notifications;

public sealed class NotificationsValidatorTests
{
    [Fact]
    public void An_address_alone_is_a_receiver_of_everything()
    {
        var settings = Parse("""
            alertmanagers: { Main: "http://localhost:9093" }
            webhooks: { chat: "https://localhost/hooks/hunter2" }
            rabbitMq: amqps://user:hunter2@localhost/physics
            """);

        Assert.Equal("alertmanager-main", Assert.Single(settings.Alertmanagers).Receiver.Name);
        var webhook = Assert.Single(settings.Webhooks);
        Assert.Equal((WebhookFormat.Alert, "*", Severity.Warning), (webhook.Format, Assert.Single(webhook.Monitors), webhook.MinSeverity));
        Assert.DoesNotContain("hunter2", $"{settings} {webhook}", StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("webhooks: { chat: localhost/hunter2 }", "webhooks.chat.url: must be an address that starts with http://")]
    [InlineData("webhooks: { chat: /hooks/hunter2 }", "webhooks.chat.url: must be an address")]
    [InlineData("webhooks: { 'http://localhost/hunter2': 'http://localhost' }", "webhooks: a name must be")]
    [InlineData("webhooks: 'http://localhost/hunter2'", "webhooks: expected keys and values")]
    [InlineData("webhooks: { a: 'http://localhost', A: 'http://localhost' }", "only in letter case")]
    [InlineData("webhooks: { a: { url: 'http://localhost', monitors: [] } }", "webhooks.a.monitors: is empty")]
    [InlineData("webhooks: { a: { url: 'http://localhost', headers: { 'Bearer hunter2': x } } }", "headers: a name is not")]
    [InlineData("webhooks: { a: { url: 'http://localhost', headers: { Key: \"hunter2\\nb\" } } }", "headers.Key: must be one line")]
    [InlineData("alertmanagers: { a: { url: 'http://localhost', labels: { kind: x } } }", "labels.kind: is set by each alert")]
    [InlineData("alertmanagers: { a: { url: 'http://localhost', labels: { my-team: x } } }", "labels.my-team: is no label name")]
    [InlineData("rabbitMq: 'http://user:hunter2@localhost'", "starts with amqp:// or amqps://")]
    [InlineData("rabbitMq: 'amqp://user:hunter2/x@localhost'", "in a password as %40 %2F %23")]
    [InlineData("pageUrl: 'https://user:hunter2@localhost'", "pageUrl: goes into every notification")]
    public void An_error_says_what_to_mend_and_repeats_no_secret(string yaml, string expected)
    {
        var message = Assert.Throws<ConfigException>(() => Parse(yaml)).Message;

        Assert.Contains(expected, message, StringComparison.Ordinal);
        Assert.DoesNotContain("hunter2", message, StringComparison.Ordinal);
    }

    private static NotificationSettings Parse(string yaml) =>
        ConfigLoader.Parse<NotificationsDocument, NotificationSettings>(yaml, NotificationsValidator.Validate);
}
