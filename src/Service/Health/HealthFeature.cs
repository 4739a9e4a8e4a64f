using GofStream.Configuration;
using GofStream.Service.Kafka;
using GofStream.Service.Metrics;
using GofStream.Service.Security;
using GofStream.Service.Topics;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Prometheus;

namespace GofStream.Service.Health;

internal static class HealthFeature
{
    public static void AddHealth(this IServiceCollection services) =>
        services.AddSingleton<Liveness>().AddSingleton<Readiness>().AddSingleton<Notices>();

    public static void MapHealth(this IEndpointRouteBuilder routes)
    {
        MapProbe(routes.MapGet("/health/live", (Liveness liveness) => Answer(liveness.Problems)))
            .WithName("GetLiveness").WithSummary("Fails when a worker is stuck, and a restart would help");
        MapProbe(routes.MapGet("/health/ready", (Readiness readiness) => Answer(readiness.Problems)))
            .WithName("GetReadiness").WithSummary("Fails while the broker is out of reach or monitors are being recovered");
        routes.MapGet("/api/status", Status).WithTags("Service").WithName("GetStatus").WithSummary("The state of this replica");

        var services = routes.ServiceProvider;
        var ready = services.GetRequiredService<ServiceMetrics>().Ready;
        var readiness = services.GetRequiredService<Readiness>();
        services.GetRequiredService<CollectorRegistry>()
            .AddBeforeCollectCallback(() => ready.Set(readiness.Problems.Count == 0 ? 1 : 0));
    }

    private static RouteHandlerBuilder MapProbe(RouteHandlerBuilder route) => route.WithTags("Service")
        .Produces<string>(contentType: "text/plain").Produces<string>(StatusCodes.Status503ServiceUnavailable, "text/plain");

    private static ContentHttpResult Answer(IReadOnlyList<string> problems) => problems.Count == 0
        ? TypedResults.Text("ok\n")
        : TypedResults.Text(string.Join('\n', problems) + '\n', statusCode: StatusCodes.Status503ServiceUnavailable);

    private static ServiceStatus Status(
        KafkaSettings settings,
        KafkaClients clients,
        TopicSetup setup,
        BrokerProbe probe,
        Readiness readiness,
        Liveness liveness,
        Notices notices,
        ChangeGuard guard)
    {
        var problems = readiness.Problems;
        var missing = probe.MissingInputs.Select(topic => $"Input topic {topic} does not exist or may not be read.");
        return new()
        {
            Version = ServiceMetrics.Version,
            BootstrapServers = clients.BootstrapServers,
            EmbeddedBroker = settings.BootstrapServers is null,
            TopicPrefix = settings.TopicPrefix,
            Changes = guard.Access,
            Ready = problems.Count == 0,
            Problems = [.. problems, .. liveness.Problems],
            Warnings = [.. setup.Warnings, .. missing],
            Notices = notices.Latest,
        };
    }
}
