using System.ComponentModel;
using GofStream.Contracts;
using GofStream.Service.Kafka;
using GofStream.Service.Topics;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace GofStream.Service.Batches;

internal static class BatchesFeature
{
    public static void AddBatches(this IServiceCollection services)
    {
        services.AddSingleton<BatchEndpoint>();
        services.AddSingleton(provider => new BatchSender(
            provider.GetRequiredService<RequestWriter>(), provider.GetRequiredService<TopicSetup>(), ownsWriter: false));
    }

    public static void MapBatches(this IEndpointRouteBuilder routes) => routes.MapPost("/api/batches", PostAsync)
        .WithTags("Data").WithName("PostBatch").WithSummary("Put one message on the batch topic")
        // The format is told by content, so the type that curl sends by default must pass too.
        .Accepts<Batch>("application/json", "*/*")
        .Produces<BatchReceipt>(StatusCodes.Status202Accepted)
        .ProducesProblem(StatusCodes.Status400BadRequest)
        .ProducesProblem(StatusCodes.Status413PayloadTooLarge)
        .ProducesProblem(StatusCodes.Status429TooManyRequests)
        .ProducesProblem(StatusCodes.Status503ServiceUnavailable);

    private static Task<IResult> PostAsync(
        HttpContext context, BatchEndpoint endpoint, [Description("The source, for a format that names none.")] string? source) =>
        endpoint.PostAsync(context, source);
}
