using System.Text.Json.Serialization;
using GofStream.Configuration;
using GofStream.Contracts;
using GofStream.Service.Api;
using GofStream.Service.Batches;
using GofStream.Service.Board;
using GofStream.Service.Health;
using GofStream.Service.Kafka;
using GofStream.Service.Metrics;
using GofStream.Service.Notifications;
using GofStream.Service.Page;
using GofStream.Service.Security;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;

namespace GofStream.Service.Hosting;

/// <summary>All that the service consists of: one line for a feature's services, and one for its routes.</summary>
internal static class Composition
{
    /// <summary>Hosted services start in this order, and stop in the reverse.</summary>
    public static void AddFeatures(this IServiceCollection services, Settings settings, string bootstrapServers)
    {
        services.AddSingleton(settings).AddSingleton(settings.Kafka).AddSingleton(settings.Http);
        services.AddSingleton(TimeProvider.System).AddSingleton<FatalErrors>().AddSingleton<ChangeGuard>();
        services.ConfigureHttpJsonOptions(json => WriteLikeMessages(json.SerializerOptions));
        services.AddServiceMetrics();
        services.AddKafka(settings.Kafka, bootstrapServers);
        services.AddHealth();
        services.AddWorkers(settings);
        services.AddBatches();
        services.AddBoard();
        services.AddApi();
        services.AddNotifications(settings.Notifications);
    }

    public static void MapFeatures(this WebApplication app)
    {
        app.UseMiddleware<ChangeGuard>();
        app.MapServiceMetrics();
        app.MapHealth();
        app.MapBatches();
        app.MapApi();
        app.MapPage();
    }

    private static void WriteLikeMessages(System.Text.Json.JsonSerializerOptions options)
    {
        options.DefaultIgnoreCondition = Messages.Json.DefaultIgnoreCondition;
        options.Encoder = Messages.Json.Encoder;
        options.NumberHandling = JsonNumberHandling.Strict;
        foreach (var converter in Messages.Json.Converters)
        {
            options.Converters.Add(converter);
        }
    }
}
