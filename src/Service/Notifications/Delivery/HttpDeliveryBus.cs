using GofStream.Configuration;
using MassTransit;

namespace GofStream.Service.Notifications;

/// <summary>
/// The in-memory bus, with a queue and a consumer for each HTTP receiver. These stay in memory even where RabbitMQ is
/// configured, so that its outage holds up no alert. Kafka, not the bus, keeps what is still to be delivered.
/// </summary>
internal sealed class HttpDeliveryBus : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(15);

    // A redirected POST arrives as a GET without its body, and the 200 for that would count as delivery.
    private readonly HttpClient http = new(
        new SocketsHttpHandler { AllowAutoRedirect = false, UseCookies = false, PooledConnectionLifetime = TimeSpan.FromMinutes(5) })
    {
        Timeout = Patience,
    };

    private readonly Lazy<IClientFactory> clients;

    public HttpDeliveryBus(IEnumerable<Receiver> receivers)
    {
        Bus = MassTransit.Bus.Factory.CreateUsingInMemory(memory =>
        {
            foreach (var receiver in receivers)
            {
                memory.ReceiveEndpoint(receiver.Name, queue => queue.Instance(new HttpConsumer(receiver, http)));
            }
        });
        clients = new(() => Bus.CreateClientFactory(Patience * 2));
    }

    public IBusControl Bus { get; }

    /// <summary>Returns once the receiver has taken the notification.</summary>
    public async Task SendAsync(Receiver receiver, Notification notification, CancellationToken cancellation)
    {
        var client = clients.Value.CreateRequestClient<Notification>(new Uri($"queue:{receiver.Name}"));
        var receipt = await client.GetResponse<Receipt>(notification, cancellation);
        if (receipt.Message.Problem is { } problem)
        {
            throw new DeliveryException(problem, receipt.Message.RetryAfter);
        }
    }

    public void Dispose() => http.Dispose();
}
