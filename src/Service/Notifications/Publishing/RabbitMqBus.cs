using System.Net.Security;
using MassTransit;

namespace GofStream.Service.Notifications;

/// <summary>A bus that only publishes, each message confirmed by the server.</summary>
internal sealed class RabbitMqBus(Uri url) : IAsyncDisposable
{
    private IBusControl? started;

    /// <summary>Connects on first use, so that a server that is down at the start shows as failed deliveries.</summary>
    public async Task<IBus> ConnectAsync(CancellationToken cancellation)
    {
        if (started is null)
        {
            var bus = Create();
            await bus.StartAsync(cancellation);
            started = bus;
        }

        return started;
    }

    public async ValueTask DisposeAsync() => await (started?.StopSoonAsync() ?? Task.CompletedTask);

    private IBusControl Create() => Bus.Factory.CreateUsingRabbitMq(rabbit =>
    {
        var secure = url.Scheme == "amqps";
        var port = url.Port > 0 ? url.Port : secure ? 5671 : 5672;
        var virtualHost = Uri.UnescapeDataString(url.AbsolutePath.TrimStart('/'));
        rabbit.Host(url.IdnHost, (ushort)port, virtualHost is "" ? "/" : virtualHost, "gofstream", host =>
        {
            if (Credentials.Of(url) is ({ Length: > 0 } user, var password))
            {
                host.Username(user);
                host.Password(password);
            }

            if (secure)
            {
                host.UseSsl(tls =>
                {
                    tls.ServerName = url.IdnHost;

                    // MassTransit would accept a certificate that nobody trusted has signed.
                    tls.EnforcePolicyErrors(SslPolicyErrors.RemoteCertificateChainErrors);
                });
            }
        });
    });
}
