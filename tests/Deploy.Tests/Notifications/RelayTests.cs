using System.Collections.Concurrent;
using System.Text.Json;
using Confluent.Kafka;
using GofStream.Configuration;
using GofStream.Contracts;
using GofStream.Service.Health;
using GofStream.Service.Hosting;
using GofStream.Service.Kafka;
using GofStream.Service.Notifications;
using MassTransit;
using Microsoft.Extensions.DependencyInjection;

namespace GofStream.Deploy.Tests.Notifications;

/// <summary>Writes straight to the alerts topic, to choose the records and their age.</summary>
[Trait("Kind", "Process")]
public sealed class RelayTests : IDisposable
{
    private readonly EmbeddedBroker broker = new();

    [Fact]
    public async Task A_new_webhook_is_spared_old_alerts_but_a_known_one_misses_none()
    {
        await using var hooks = await WebhookServer.StartAsync();
        var known = $"known: 'http://{hooks.Authority}/known'";
        await using (await StartAsync($"{{ webhooks: {{ {known} }} }}"))
        {
            await WriteAsync(Json("first"), hoursAgo: 0);
            await Eventually.TrueAsync(() => hooks.Taken("known").Count == 1, () => "no first alert");
        }

        await WriteAsync(Json("old"), hoursAgo: 5);
        await WriteAsync(Json("recent"), hoursAgo: 0);
        await using var service = await StartAsync($"{{ webhooks: {{ {known}, added: 'http://{hooks.Authority}/added' }} }}");
        await Eventually.TrueAsync(() => IdsOf("known").Contains("recent") && IdsOf("added").Contains("recent"), () => "no recent alert");

        Assert.Equal(["first", "old", "recent"], IdsOf("known"));
        Assert.Equal(["first", "recent"], IdsOf("added"));

        IEnumerable<string?> IdsOf(string hook) => hooks.Taken(hook).Select(post => post["id"]);
    }

    [Fact]
    public async Task Alerts_are_published_in_memory_and_a_stray_record_blocks_nothing()
    {
        await using var service = await StartAsync("{}");
        var published = new ConcurrentQueue<Alert>();
        await service.Services.GetRequiredService<HttpDeliveryBus>().Bus.ConnectReceiveEndpoint(
            "subscriber", queue => queue.Handler<Alert>(received => Task.Run(() => published.Enqueue(received.Message)))).Ready;

        await WriteAsync("not an alert", hoursAgo: 0);
        await WriteAsync(Json("sound"), hoursAgo: 0);
        await Eventually.TrueAsync(() => !published.IsEmpty, () => "nothing was published");

        Assert.Equal(Json("sound"), JsonSerializer.Serialize(Assert.Single(published), Messages.Json));
        Assert.Contains(service.Services.GetRequiredService<Notices>().Latest, notice => notice.Text.Contains("offset 0 is no Alert"));
    }

    public void Dispose() => broker.Dispose();

    private static string Json(string id) => JsonSerializer.Serialize(
        new Alert
        {
            Id = id,
            Incident = id,
            Monitor = "strips",
            Kind = AlertKind.NoData,
            State = AlertState.Firing,
            Severity = Severity.Critical,
            Time = DateTimeOffset.UnixEpoch,
            Summary = "Nothing has come",
        },
        Messages.Json);

    private Task<RunningService> StartAsync(string notifications) => RunningService.StartAsync(
        ConfigLoader.Parse(
            Strips.Config(notifications, $"{{ bootstrapServers: '{broker.BootstrapServers}' }}"),
            environment: PatientSettings.With(new Dictionary<string, string> { [PatientSettings.SessionTimeout] = "10000" })),
        new() { Urls = "http://127.0.0.1:0" },
        TestContext.Current.CancellationToken);

    private async Task WriteAsync(string value, int hoursAgo)
    {
        using var producer = new ProducerBuilder<string, string>(new ProducerConfig { BootstrapServers = broker.BootstrapServers }).Build();
        await producer.ProduceAsync(
            "gofstream.alerts", new() { Key = "strips", Value = value, Timestamp = new(DateTimeOffset.UtcNow.AddHours(-hoursAgo)) });
    }
}
