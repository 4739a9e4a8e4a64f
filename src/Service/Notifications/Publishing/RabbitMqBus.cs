using MassTransit;

namespace GofStream.Service.Notifications;

internal static class RabbitMqBus
{
    /// <summary>A bus that only publishes. It connects on first use, and each message is confirmed by the server.</summary>
    public static IBusControl Create(Uri url) => Bus.Factory.CreateUsingRabbitMq(rabbit =>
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
                    tls.EnforcePolicyErrors(System.Net.Security.SslPolicyErrors.RemoteCertificateChainErrors);
                });
            }
        });
    });
}
