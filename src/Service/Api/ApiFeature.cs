using GofStream.Service.Board;
using GofStream.Service.Health;
using GofStream.Service.Kafka;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace GofStream.Service.Api;

internal static class ApiFeature
{
    private static readonly TimeSpan CatchUpWithin = TimeSpan.FromSeconds(5);

    public static void AddApi(this IServiceCollection services)
    {
        services.AddSingleton<CommandSubmitter>().AddResponseCompression();
        // The generator that copies XML comments into the document only recognises a lambda here.
        services.AddOpenApi(options => OpenApiDescription.Configure(options));
        // Otherwise a missing or malformed parameter gets a 400 with no explanation.
        services.Configure<RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true);
    }

    public static void MapApi(this WebApplication app)
    {
        app.UseResponseCompression().Use(ExplainRefusals);
        var api = app.MapGroup("/api").AddEndpointFilter(AwaitBoard)
            .ProducesProblem(StatusCodes.Status400BadRequest).ProducesProblem(StatusCodes.Status503ServiceUnavailable);
        api.MapReading();
        api.MapCommands();
        app.MapOpenApi();
    }

    // A board that is half read would answer "no alerts" or "no such monitor".
    private static async ValueTask<object?> AwaitBoard(EndpointFilterInvocationContext call, EndpointFilterDelegate next)
    {
        var services = call.HttpContext.RequestServices;
        var feed = services.GetRequiredService<BoardFeed>();
        await feed.CaughtUp.WaitAsync(CatchUpWithin).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return feed.CaughtUp.IsCompleted
            ? await next(call)
            : Results.Problem(
                string.Join(' ', services.GetRequiredService<Readiness>().Problems),
                statusCode: StatusCodes.Status503ServiceUnavailable);
    }

    private static async Task ExplainRefusals(HttpContext context, RequestDelegate next)
    {
        try
        {
            await next(context);
        }
        catch (Exception refusal) when (StatusOf(refusal) is { } status && !context.Response.HasStarted)
        {
            await Results.Problem(refusal.Message, statusCode: status).ExecuteAsync(context);
        }
    }

    private static int? StatusOf(Exception refusal) => refusal switch
    {
        ApiException api => api.Status,
        BadHttpRequestException request => request.StatusCode,
        BrokerUnavailableException => StatusCodes.Status503ServiceUnavailable,
        _ => null,
    };
}
