using System.Text.Json;
using GofStream.Configuration;
using GofStream.Contracts;

namespace GofStream.Service.Notifications;

/// <summary>Keeps one Alertmanager in step with the firing alerts. Every replica does so, and Alertmanager drops the repeats.</summary>
internal sealed class AlertmanagerSync(
    AlertmanagerSettings settings, PageLinks links, HttpDeliveryBus deliveries, Attempts attempts, TimeProvider time)
{
    private static readonly TimeSpan LookEvery = TimeSpan.FromMilliseconds(500);

    /// <summary>The route that takes alerts, below the address that was configured.</summary>
    public static Receiver ApiOf(AlertmanagerSettings settings)
    {
        const string Route = "/api/v2/alerts";
        var url = new UriBuilder(settings.Receiver.Url);
        var path = url.Path.TrimEnd('/');
        url.Path = path.EndsWith(Route, StringComparison.Ordinal) ? path : path + Route;
        return settings.Receiver with { Url = url.Uri };
    }

    public async Task RunAsync(Func<IEnumerable<FiringAlert>> firing, CancellationToken stop)
    {
        var ledger = new AlertmanagerLedger(settings.Labels, links);
        using var timer = new PeriodicTimer(LookEvery, time);
        while (await timer.WaitForNextTickAsync(stop))
        {
            var now = time.GetUtcNow();
            if (ledger.Due(firing(), now) is { Count: > 0 } alerts)
            {
                var notification = new Notification(JsonSerializer.Serialize(alerts, Messages.Json));
                if (await attempts.TryAsync(cancellation => deliveries.SendAsync(settings.Receiver, notification, cancellation), stop))
                {
                    ledger.Taken(now);
                }
            }
        }
    }
}
