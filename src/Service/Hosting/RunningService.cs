using System.Net.Sockets;
using GofStream.Configuration;
using GofStream.Service.Batches;
using GofStream.Service.Kafka;
using GofStream.Service.Security;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace GofStream.Service.Hosting;

/// <summary>One replica of the service, in this process.</summary>
public sealed partial class RunningService : IAsyncDisposable
{
    private readonly WebApplication app;
    private readonly EmbeddedBroker? broker;
    private Task? stopping;

    private RunningService(WebApplication app, EmbeddedBroker? broker)
    {
        this.app = app;
        this.broker = broker;
    }

    /// <summary>The first address that it listens on, with the real port where 0 was asked for.</summary>
    public string Url => app.Urls.First();

    public string BootstrapServers => Services.GetRequiredService<KafkaClients>().BootstrapServers;

    public TopicNames Topics => Services.GetRequiredService<TopicNames>();

    /// <summary>Writes to this service's batch topic.</summary>
    public BatchSender Batches => Services.GetRequiredService<BatchSender>();

    public IServiceProvider Services => app.Services;

    /// <summary>Returns once it answers HTTP requests; the broker may still be out of reach.</summary>
    /// <exception cref="ServiceException">It cannot listen on the address, or the client library refuses a setting.</exception>
    public static async Task<RunningService> StartAsync(Settings settings, ServiceOptions options, CancellationToken cancellation)
    {
        var secrets = new Secrets(settings.Kafka, settings.Http.Token);
        ClientSettings.Check(settings.Kafka);
        var broker = settings.Kafka.BootstrapServers is null ? new EmbeddedBroker() : null;
        broker?.CreateTopics(settings.Kafka);
        var builder = WebServer.CreateBuilder(options, secrets);
        builder.Services.AddSingleton(secrets).AddSingleton(options.Queues);
        builder.Services.AddFeatures(settings, settings.Kafka.BootstrapServers ?? broker!.BootstrapServers);
        var service = new RunningService(builder.Build(), broker);
        try
        {
            service.app.MapFeatures();
            await service.app.StartAsync(cancellation);
        }
        catch (Exception failure)
        {
            await service.DisposeAsync();
            if (failure is IOException or SocketException or FormatException or InvalidOperationException or ArgumentException)
            {
                throw new ServiceException(secrets.Hide(
                    $"Cannot start: {failure.Message.TrimEnd('.')}. --urls sets the address, as in "
                    + $"{ServiceOptions.DefaultUrl}."));
            }

            throw;
        }

        service.Announce();
        return service;
    }

    /// <summary>Runs until cancelled, then writes its checkpoints and leaves its groups.</summary>
    /// <exception cref="ServiceException">It stopped by itself.</exception>
    public async Task RunAsync(CancellationToken cancellation)
    {
        using var either = CancellationTokenSource.CreateLinkedTokenSource(cancellation, app.Lifetime.ApplicationStopping);
        await Task.Delay(Timeout.Infinite, either.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        var failure = Services.GetRequiredService<FatalErrors>().First ?? Services.GetServices<IHostedService>()
            .OfType<BackgroundService>().Select(worker => worker.ExecuteTask?.Exception?.InnerException)
            .FirstOrDefault(e => e is not null);
        await StopAsync();
        if (failure is not null)
        {
            var text = failure is ServiceException ? failure.Message : $"The service failed: {failure}";
            throw new ServiceException(Services.GetRequiredService<Secrets>().Hide(text));
        }
    }

    public async ValueTask DisposeAsync()
    {
        await StopAsync();
        await app.DisposeAsync();
        broker?.Dispose();
    }

    [LoggerMessage(LogLevel.Information, "Listening on {Url}")]
    private static partial void LogListening(ILogger logger, string url);

    [LoggerMessage(LogLevel.Information, "Embedded Kafka broker on {Address}; it keeps nothing across restarts")]
    private static partial void LogEmbedded(ILogger logger, string address);

    [LoggerMessage(LogLevel.Warning, "Listening beyond loopback without http.token: requests that change something are refused")]
    private static partial void LogReadOnly(ILogger logger);

    private Task StopAsync() => stopping ??= app.StopAsync();

    private void Announce()
    {
        if (broker is not null)
        {
            LogEmbedded(app.Logger, broker.BootstrapServers);
        }

        foreach (var url in app.Urls)
        {
            LogListening(app.Logger, url);
        }

        if (Services.GetRequiredService<ChangeGuard>().Access == ChangeAccess.Off)
        {
            LogReadOnly(app.Logger);
        }
    }
}
