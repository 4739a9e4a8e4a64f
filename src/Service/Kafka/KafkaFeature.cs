using Confluent.Kafka;
using GofStream.Configuration;
using GofStream.Service.Hosting;
using GofStream.Service.Topics;
using Microsoft.Extensions.DependencyInjection;

namespace GofStream.Service.Kafka;

internal static class KafkaFeature
{
    /// <summary>
    /// The key of the ingest worker's writer. The monitors have another: were it one, ingest could fill it while it waits for the
    /// monitors to read, and they would wait for room in it.
    /// </summary>
    public const string IngestWriter = "ingest";

    public static void AddKafka(this IServiceCollection services, KafkaSettings settings, string bootstrapServers)
    {
        var names = new TopicNames(settings.TopicPrefix);
        services.AddSingleton(names);
        services.AddSingleton(new UnreadLimit(enabled: settings.BootstrapServers is null, names.Batches, names.Binned));
        services.AddSingleton(provider => ActivatorUtilities.CreateInstance<KafkaClients>(provider, bootstrapServers));
        services.AddSingleton<KafkaTopicAdmin>()
            .AddSingleton<ITopicAdmin>(provider => provider.GetRequiredService<KafkaTopicAdmin>());
        services.AddSingleton(provider =>
            ActivatorUtilities.CreateInstance<TopicSetup>(provider, provider.GetRequiredService<KafkaClients>().PartSize));
        // A claim must not wait for room in the binned topic, which is not read until the claim is made.
        services.AddScoped<IRecordWriter>(provider => CreateWriter(provider, unheldTopic: names.Binned));
        services.AddKeyedScoped<IRecordWriter>(IngestWriter, (provider, _) => CreateWriter(provider, unheldTopic: null));
        services.AddSingleton<RequestWriter>().AddSingleton<TopicFollower>();
        services.AddSingleton<Interruptions>();
        services.AddSingleton<TopicWatch>().AddHostedService(provider => provider.GetRequiredService<TopicWatch>());
        services.AddSingleton<BrokerProbe>().AddHostedService(provider => provider.GetRequiredService<BrokerProbe>());
    }

    // Its producer retries for ever, so a record that it gives up has left a gap, and only a recovery can go on.
    private static RecordWriter CreateWriter(IServiceProvider provider, string? unheldTopic)
    {
        var clients = provider.GetRequiredService<KafkaClients>();
        var interruptions = provider.GetRequiredService<Interruptions>();
        var unread = provider.GetRequiredService<UnreadLimit>();
        var limits = provider.GetRequiredService<QueueLimits>();
        return new(clients.PatientProducer(), clients.PartSize, unread, limits, Stop) { UnheldTopic = unheldTopic };

        void Stop(TopicPartition target, Error error) =>
            interruptions.Report($"The broker refused a record for {target.Topic}: {error.Reason}. Nothing is lost.");
    }
}
