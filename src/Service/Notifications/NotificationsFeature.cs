using GofStream.Configuration;
using Microsoft.Extensions.DependencyInjection;

namespace GofStream.Service.Notifications;

internal static class NotificationsFeature
{
    public static void AddNotifications(this IServiceCollection services, NotificationSettings settings) => services
        .AddSingleton(settings)
        .AddSingleton(_ => new HttpDeliveryBus(
            [.. settings.Alertmanagers.Select(AlertmanagerSync.ApiOf), .. settings.Webhooks.Select(webhook => webhook.Receiver)]))
        .AddHostedService<NotificationWorker>();
}
