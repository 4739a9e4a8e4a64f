using GofStream.Service.Kafka;

namespace GofStream.Deploy.Tests.Notifications;

[Trait("Kind", "Process")]
public sealed class WebhookDeliveryTests
{
    [Fact]
    public async Task A_webhook_that_was_down_across_a_crash_gets_its_alerts_afterwards_and_in_order()
    {
        using var broker = new EmbeddedBroker();
        await using var hooks = await WebhookServer.StartAsync();
        using var folder = new ScratchFolder();
        var config = folder.Write("gofstream.yaml", Strips.Config(
            $$"""{ webhooks: { pager: "http://{{hooks.Authority}}/pager", chat: "http://{{hooks.Authority}}/chat" } }""",
            $$"""{ bootstrapServers: "{{broker.BootstrapServers}}" }"""));
        hooks.Statuses["pager"] = 503;
        var quickTakeover = new Dictionary<string, string> { [PatientSettings.SessionTimeout] = "6000" };

        using (var first = await ServeProcess.StartAsync(config, quickTakeover))
        {
            await Strips.BreakAsync(first);
            await Strips.MendAsync(first);
            await Eventually.TrueAsync(() => hooks.Taken("chat").Count == 2 && hooks.Tried("pager").Count >= 4, () => first.Log);
        }

        hooks.Statuses["pager"] = 200;
        using var second = await ServeProcess.StartAsync(config, quickTakeover);
        await Eventually.TrueAsync(() => hooks.Taken("pager").Count >= 2, () => $"the pager got nothing.\n{second.Log}");

        var taken = hooks.Taken("pager").Take(2).ToList();
        Assert.Equal(["firing", "resolved"], taken.Select(post => post["state"]));
        Assert.Equal(hooks.Taken("chat").Take(2).Select(post => post["id"]), taken.Select(post => post.Headers["Idempotency-Key"]));
    }

    [Fact]
    public async Task Receivers_that_fail_hold_up_nobody_and_their_secrets_show_nowhere()
    {
        await using var hooks = await WebhookServer.StartAsync();
        using var folder = new ScratchFolder();
        (hooks.Statuses["hanging"], hooks.Statuses["refusing"], hooks.Statuses["moving"]) = (WebhookServer.Hangs, 403, 302);
        var config = folder.Write("gofstream.yaml", Strips.Config($$"""
            { alertmanagers: { hanging: "http://{{hooks.Authority}}/hanging/hunter2" }, webhooks: {
                hanging: "http://{{hooks.Authority}}/hanging/hunter2",
                refusing: { url: "http://{{hooks.Authority}}/refusing/hunter2?key=hunter2", headers: { X-Key: hunter2 } },
                moving: "http://{{hooks.Authority}}/moving/hunter2",
                absent: "http://user:hunter2@127.0.0.1:{{Loopback.FreePort()}}/hunter2",
                working: "http://user:hunter2%40@{{hooks.Authority}}/working" } }
            """));
        var verbose = new Dictionary<string, string> { ["Logging__LogLevel__Default"] = "Trace" };
        using var service = await ServeProcess.StartAsync(config, verbose);

        await Strips.BreakAsync(service);
        await Strips.MendAsync(service);
        string[] warnings =
            ["refusing failed (it answered 403)", "moving failed (it answered 302)", "webhook-absent failed (ConnectionRefused)"];
        await Eventually.TrueAsync(
            () => hooks.Taken("working").Count == 2 && hooks.Tried("hanging").Count > 0 && warnings.All(service.Log.Contains),
            () => service.Log);

        Assert.Equal($"Basic {Convert.ToBase64String("user:hunter2@"u8)}", hooks.Taken("working")[0].Headers["Authorization"]);
        Assert.Equal("hunter2", hooks.Tried("refusing")[0].Headers["X-Key"]);
        Assert.Empty(hooks.Tried("moved"));
        var metrics = await service.MetricsAsync();
        Assert.Equal(0, metrics["""gofstream_notifications_total{receiver="webhook-hanging",outcome="delivered"}"""]);
        var shown = $"{service.Log} {await service.StatusAsync()} {string.Join(' ', metrics.Keys)}";
        Assert.DoesNotContain("hunter2", shown, StringComparison.Ordinal);

        service.Process.Signal("TERM");
        Assert.Equal(0, await service.Process.ExitCodeAsync());
    }
}
