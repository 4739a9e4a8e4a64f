using GofStream.Service.Kafka;
using GofStream.Service.Topics;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace GofStream.Service.Batches;

internal static class BatchesFeature
{
    public static void AddBatches(this IServiceCollection services)
    {
        services.AddSingleton(provider => new BatchSender(
            provider.GetRequiredService<RequestWriter>(), provider.GetRequiredService<TopicSetup>(), ownsWriter: false));
    }

    public static void MapBatches(this IEndpointRouteBuilder routes)
    {
    }
}
