using Confluent.Kafka;
using GofStream.Configuration;
using GofStream.Service.Hosting;
using GofStream.Service.Topics;
using Microsoft.Extensions.DependencyInjection;

namespace GofStream.Service.Kafka;

internal static class KafkaFeature
{
    public static void AddKafka(this IServiceCollection services, KafkaSettings settings, string bootstrapServers)
    {
        var names = new TopicNames(settings.TopicPrefix);
        services.AddSingleton(names);
        services.AddSingleton(new UnreadLimit(enabled: settings.BootstrapServers is null, names.Batches, names.Binned));
        services.AddSingleton(provider => ActivatorUtilities.CreateInstance<KafkaClients>(provider, bootstrapServers));
        services.AddSingleton<KafkaTopicAdmin>().AddSingleton<ITopicAdmin>(provider => provider.GetRequiredService<KafkaTopicAdmin>());
        services.AddSingleton(provider =>
            ActivatorUtilities.CreateInstance<TopicSetup>(provider, provider.GetRequiredService<KafkaClients>().PartSize));
        services.AddSingleton<IRecordWriter>(CreateWorkersWriter);
        services.AddSingleton<RequestWriter>().AddSingleton<TopicFollower>();
        services.AddSingleton<BrokerProbe>().AddHostedService(provider => provider.GetRequiredService<BrokerProbe>());
    }

    // Its producer retries for ever, so what it gives up the broker has refused for good.
    private static RecordWriter CreateWorkersWriter(IServiceProvider provider)
    {
        var clients = provider.GetRequiredService<KafkaClients>();
        var fatal = provider.GetRequiredService<FatalErrors>();
        return new(clients.PatientProducer(), clients.PartSize, provider.GetRequiredService<UnreadLimit>(), Stop);

        void Stop(TopicPartition target, Error error) => fatal.Report(new ServiceException(
            $"The broker refused a record for {target.Topic}: {error.Reason}. Nothing is lost: mend that and start the service again."));
    }
}
