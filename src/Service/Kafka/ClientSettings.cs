using Confluent.Kafka;
using GofStream.Configuration;
using GofStream.Service.Hosting;
using GofStream.Service.Security;

namespace GofStream.Service.Kafka;

/// <summary>Only the client library knows all of its settings.</summary>
public static class ClientSettings
{
    /// <summary>Builds a client that is given no broker, and so connects to nothing.</summary>
    /// <exception cref="ServiceException">The library refuses a name or a value, or cannot load a certificate or key.</exception>
    public static void Check(KafkaSettings settings)
    {
        if (settings.Client.Count == 0)
        {
            return;
        }

        try
        {
            // With this method the client would fetch a token at once.
            var offline = settings.Client.Where(setting => setting.Key != "sasl.oauthbearer.method").ToDictionary();
            new ProducerBuilder<Null, Null>(offline).SetLogHandler((_, _) => { }).SetErrorHandler((_, _) => { }).Build()
                .Dispose();
        }
        catch (Exception refusal) when (refusal is ArgumentException or InvalidOperationException or KafkaException)
        {
            throw new ServiceException($"kafka.client: {new Secrets(settings).Hide(refusal.Message)}");
        }
    }
}
