using System.Security.Cryptography;
using System.Text;
using MassTransit;

namespace GofStream.Service.Notifications;

/// <summary>Publishes results and alerts on a bus, for other services to subscribe to.</summary>
internal sealed class Publisher(Func<CancellationToken, Task<IBus>> connect)
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(15);

    public async Task PublishAsync<T>(T message, string id, CancellationToken stop)
        where T : class
    {
        // The same for a repeat, so that a subscriber's inbox can drop it.
        var messageId = new Guid(SHA256.HashData(Encoding.UTF8.GetBytes($"{typeof(T).Name} {id}")).AsSpan(0, 16));
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(stop);
        deadline.CancelAfter(Patience);
        try
        {
            var bus = await connect(deadline.Token);
            await bus.Publish(message, context => context.MessageId = messageId, deadline.Token);
        }
        catch (Exception) when (deadline.IsCancellationRequested && !stop.IsCancellationRequested)
        {
            throw new DeliveryException($"no connection or no confirmation in {Patience.TotalSeconds} s");
        }
    }
}
