using System.Text.Json;

namespace GofStream.Deploy.Tests.Notifications;

[Trait("Kind", "Process")]
public sealed class AlertmanagerTests
{
    // An alert that is merely no longer refreshed lasts five minutes, longer than these tests wait.
    [Fact]
    public async Task An_alert_reaches_Alertmanager_follows_the_operator_and_resolves_there()
    {
        using var alertmanager = await PrometheusServer.StartAlertmanagerAsync();
        using var folder = new ScratchFolder();
        var notifications = $$"""{ alertmanagers: { main: { url: "{{alertmanager.Http.BaseAddress}}", labels: { team: tracker } } } }""";
        using var service = await ServeProcess.StartAsync(folder.Write("gofstream.yaml", Strips.Config(notifications)));

        await Strips.BreakAsync(service);
        var alert = (await AlertsAsync("fire", alerts => alerts.Length == 1))[0];
        var id = alert.GetProperty("annotations").GetProperty("incident").GetString();
        Assert.Equal(
            ["alertname=GofStreamAlert", $"incident={id}", "kind=shape", "monitor=strips", "severity=critical", "team=tracker"],
            alert.GetProperty("labels").EnumerateObject().Select(label => $"{label.Name}={label.Value}"));
        Assert.Equal($"{service.Url}#/monitors/strips", alert.GetProperty("generatorURL").GetString());

        await Strips.TellAsync(service, new { action = "acknowledge", monitor = "strips", author = "shifter" });
        await AlertsAsync(
            "acknowledge", alerts => alerts is [var one] && one.GetProperty("annotations").TryGetProperty("acknowledged", out _));

        await Strips.TellAsync(service, new { action = "silence", monitor = "strips", until = DateTimeOffset.UtcNow.AddHours(1) });
        await AlertsAsync("withdraw", alerts => alerts.Length == 0);
        await Strips.TellAsync(service, new { action = "unsilence", monitor = "strips" });
        await AlertsAsync("return", alerts => alerts.Length == 1);

        await Strips.MendAsync(service);
        await AlertsAsync("resolve", alerts => alerts.Length == 0);

        async Task<JsonElement[]> AlertsAsync(string step, Func<JsonElement[], bool> condition)
        {
            JsonElement[] alerts = [];
            await Eventually.TrueAsync(
                async () => condition(alerts = [.. (await alertmanager.GetAsync("/api/v2/alerts")).EnumerateArray()]),
                () => $"the alert did not {step}: [{string.Join(',', alerts)}]\n{service.Log}");
            return alerts;
        }
    }
}
