using MassTransit;

namespace GofStream.Service.Notifications;

internal static class BusStopping
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    /// <summary>A bus that waits for a receiver must not hold up the end of the process. Kafka keeps what it had not delivered.</summary>
    public static async Task StopSoonAsync(this IBusControl bus) =>
        await bus.StopAsync(Patience).WaitAsync(Patience).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
}
