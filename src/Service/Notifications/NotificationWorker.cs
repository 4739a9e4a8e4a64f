using System.Text.Json;
using GofStream.Configuration;
using GofStream.Contracts;
using GofStream.Service.Board;
using GofStream.Service.Health;
using GofStream.Service.Hosting;
using GofStream.Service.Kafka;
using GofStream.Service.Topics;
using MassTransit;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Hosting.Server.Features;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace GofStream.Service.Notifications;

/// <summary>Runs one loop for each receiver. The loops share nothing that one of them could hold up.</summary>
internal sealed class NotificationWorker(
    NotificationSettings settings, HttpDeliveryBus deliveries, TopicNames topics, TimeProvider time, IServiceProvider services)
    : BackgroundService
{
    private static readonly JsonSerializerOptions Strict = new(Messages.Json) { RespectNullableAnnotations = true };

    /// <summary>The receivers that have a consumer group each.</summary>
    public static IEnumerable<string> RelayNames(NotificationSettings settings) =>
        settings.Webhooks.Select(webhook => webhook.Receiver.Name).Append(BusName(settings));

    protected override Task ExecuteAsync(CancellationToken stoppingToken) => Guard(async () =>
    {
        var links = await LinksAsync(stoppingToken);
        await Get<TopicSetup>().Ready.WaitAsync(stoppingToken);
        await deliveries.Bus.StartAsync(stoppingToken);
        await Task.WhenAll(
        [
            .. settings.Alertmanagers.Select(each => Guard(() => SyncAsync(each, links, stoppingToken))),
            .. settings.Webhooks.Select(each => Guard(() => PostAsync(each, links, stoppingToken))),
            Guard(() => PublishAsync(stoppingToken)),
        ]);
        await deliveries.Bus.StopSoonAsync();
    });

    private static string BusName(NotificationSettings settings) => settings.RabbitMq?.Name ?? "memory";

    private Task SyncAsync(AlertmanagerSettings alertmanager, PageLinks links, CancellationToken stop)
    {
        // Old statuses, read while catching up, would raise alerts that ended long ago.
        var feed = Get<BoardFeed>();
        var board = Get<MonitorBoard>();
        return new AlertmanagerSync(alertmanager, links, deliveries, AttemptsAt(alertmanager.Receiver.Name), time)
            .RunAsync(() => feed.CaughtUp.IsCompleted ? board.Statuses.SelectMany(status => status.Alerts) : [], stop);
    }

    private Task PostAsync(WebhookSettings settings, PageLinks links, CancellationToken stop)
    {
        var webhook = new Webhook(settings, links);
        return RelayTo(settings.Receiver.Name).RunAsync(
            [topics.Alerts],
            record => Read<Alert>(record) is { } alert && webhook.NotificationOf(alert) is { } notification
                ? cancellation => deliveries.SendAsync(settings.Receiver, notification, cancellation)
                : null,
            stop);
    }

    private async Task PublishAsync(CancellationToken stop)
    {
        await using var rabbit = settings.RabbitMq is { } server ? new RabbitMqBus(server.Url) : null;
        var publisher = new Publisher(rabbit is null ? _ => Task.FromResult<IBus>(deliveries.Bus) : rabbit.ConnectAsync);
        await RelayTo(BusName(settings)).RunAsync(
            [topics.Alerts, topics.Results],
            record => record.Topic == topics.Alerts
                ? Read<Alert>(record) is { } alert ? token => publisher.PublishAsync(alert, alert.Id, token) : null
                : Read<Result>(record) is { } result ? token => publisher.PublishAsync(result, result.Id, token) : null,
            stop);
    }

    // Anyone with access to the broker can write to the output topics, and one stray record must not block those behind it.
    private T? Read<T>(TopicRecord record)
        where T : class
    {
        try
        {
            return JsonSerializer.Deserialize<T>(record.Value, Strict);
        }
        catch (JsonException)
        {
            var place = $"{record.Topic} [{record.Partition}] at offset {record.Offset}";
            Get<Notices>().Add($"{place} is no {typeof(T).Name}; nobody is notified of it");
            return null;
        }
    }

    private async Task<PageLinks> LinksAsync(CancellationToken stop)
    {
        // The port is known only once the server listens.
        var started = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        await using var registration = Get<IHostApplicationLifetime>().ApplicationStarted.Register(started.SetResult);
        await started.Task.WaitAsync(stop);
        return settings.PageUrl is { } page
            ? new(page)
            : PageLinks.ForListener(Get<IServer>().Features.Get<IServerAddressesFeature>()!.Addresses.First());
    }

    private TopicRelay RelayTo(string receiver) => new(Get<KafkaClients>(), topics.Group(receiver), AttemptsAt(receiver), time);

    private Attempts AttemptsAt(string receiver) => ActivatorUtilities.CreateInstance<Attempts>(services, receiver);

    private Task Guard(Func<Task> loop) => Get<FatalErrors>().GuardAsync(loop);

    private T Get<T>()
        where T : notnull => services.GetRequiredService<T>();
}
