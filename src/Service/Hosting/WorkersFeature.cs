using GofStream.Configuration;
using GofStream.Ingest;
using GofStream.Service.Ingestion;
using GofStream.Service.Kafka;
using GofStream.Service.Log;
using GofStream.Service.Monitors;
using GofStream.Service.Topics;
using Microsoft.Extensions.DependencyInjection;

namespace GofStream.Service.Hosting;

internal static class WorkersFeature
{
    public static void AddWorkers(this IServiceCollection services, Settings settings)
    {
        // Only the workers ask for it, and they are made when the topics are ready.
        services.AddSingleton(provider => provider.GetRequiredService<TopicSetup>().Ready.Result);

        // Whatever holds a writer lasts only until its worker is interrupted.
        services.AddScoped<DeadLetters>().AddSingleton<LossWatch>().AddSingleton<CommandLog>();

        services.AddSingleton(new MonitorCatalog(settings)).AddSingleton(new FairScheduler(Environment.ProcessorCount));
        services.AddSingleton<MonitorCount>();
        services.AddScoped<OutputPublisher>().AddScoped<MonitorTools>().AddSingleton<MonitorDelay>().AddSingleton<PartitionGauges>();
        services.AddWorker<MonitorWorker>("The monitor worker");

        services.AddSingleton(new MessageBinner(settings.Subscriptions)).AddScoped<MessageRouter>();
        services.AddWorker<IngestWorker>("The ingest worker");
    }
}
