using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Prometheus;

namespace GofStream.Service.Metrics;

internal static class MetricsFeature
{
    /// <summary>A registry of the service's own, so that several services in one process do not mix their figures.</summary>
    public static void AddServiceMetrics(this IServiceCollection services)
    {
        var registry = Prometheus.Metrics.NewCustomRegistry();
        DotNetStats.Register(registry);
        services.AddSingleton(registry).AddSingleton<IMetricFactory>(Prometheus.Metrics.WithCustomRegistry(registry));
        services.AddSingleton<ServiceMetrics>().AddSingleton<MonitorMetrics.Families>();
    }

    public static void MapServiceMetrics(this IEndpointRouteBuilder routes) =>
        routes.MapMetrics("/metrics", routes.ServiceProvider.GetRequiredService<CollectorRegistry>());
}
