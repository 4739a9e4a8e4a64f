namespace GofStream.Deploy.Tests.Notifications;

[Trait("Kind", "Process")]
public sealed class RabbitMqTests
{
    private static readonly string Subscriber = Repository.PathOf(Path.Combine(
        "samples/subscriber", Path.GetRelativePath(Repository.PathOf("tests/Deploy.Tests"), AppContext.BaseDirectory), "Subscriber.dll"));

    [Fact]
    public async Task The_sample_subscriber_gets_results_and_alerts_and_webhooks_do_not_wait_for_RabbitMQ()
    {
        using var rabbit = new RabbitMqServer();
        await using var hooks = await WebhookServer.StartAsync();
        using var folder = new ScratchFolder();
        var notifications = $$"""{ rabbitMq: "{{rabbit.Url}}", webhooks: { chat: "http://{{hooks.Authority}}/chat" } }""";
        using var service = await ServeProcess.StartAsync(folder.Write("gofstream.yaml", Strips.Config(notifications)));

        await Strips.BreakAsync(service);
        await Eventually.TrueAsync(() => hooks.Taken("chat").Count == 1, () => $"the webhook got nothing.\n{service.Log}");
        await Eventually.TrueAsync(() => service.Log.Contains("Delivery to rabbitmq failed"), () => $"no warning.\n{service.Log}");

        // RabbitMQ drops what no queue is bound for, so the service must not come first.
        service.Process.Signal("STOP");
        await rabbit.StartAsync();
        using var subscriber = new ChildProcess(Shell.Dotnet, [Subscriber, rabbit.Url]);
        await PrintedAsync("Subscribed");
        service.Process.Signal("CONT");

        await PrintedAsync("result strips: Drift, p = ");
        await PrintedAsync($"alert strips: Firing, {hooks.Taken("chat")[0]["summary"]}");
        await Strips.MendAsync(service);
        await PrintedAsync("alert strips: Resolved");
        Assert.DoesNotContain("hunter2", service.Log, StringComparison.Ordinal);

        Task PrintedAsync(string text) => Eventually.TrueAsync(
            () => subscriber.Output.Contains(text, StringComparison.Ordinal),
            () => $"no '{text}' in:\n{subscriber.Output}{subscriber.Errors}\n{service.Log}");
    }
}
