using GofStream.Service.Health;
using GofStream.Service.Kafka;
using GofStream.Service.Topics;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace GofStream.Service.Hosting;

/// <summary>Runs a worker on a thread of its own from when the topics are ready, and answers for its health.</summary>
internal sealed class WorkerHost<T>(
    string name, IServiceProvider services, TopicSetup setup, Liveness liveness, FatalErrors fatal)
    : BackgroundService, IReadinessCheck
    where T : class, IGroupWorker
{
    private static readonly TimeSpan StuckAfter = TimeSpan.FromMinutes(2);

    private volatile T? worker;

    public string? Obstacle => this.worker is { } worker ? worker.Obstacle : $"{name} is not running.";

    protected override Task ExecuteAsync(CancellationToken stoppingToken) => fatal.GuardAsync(async () =>
    {
        await setup.Ready.WaitAsync(stoppingToken);
        await Polling.OnOwnThread(() => Run(stoppingToken));
    });

    private void Run(CancellationToken stop)
    {
        using var worker = ActivatorUtilities.CreateInstance<T>(services);
        using var watch = liveness.Start(name, StuckAfter);
        this.worker = worker;
        try
        {
            while (!stop.IsCancellationRequested)
            {
                watch.Beat();
                worker.Step();
            }
        }
        finally
        {
            this.worker = null;
            worker.Leave();
        }
    }
}

internal static class WorkerHost
{
    public static void AddWorker<T>(this IServiceCollection services, string name)
        where T : class, IGroupWorker
    {
        services.AddSingleton(provider => ActivatorUtilities.CreateInstance<WorkerHost<T>>(provider, name));
        services.AddHostedService(provider => provider.GetRequiredService<WorkerHost<T>>());
        services.AddSingleton<IReadinessCheck>(provider => provider.GetRequiredService<WorkerHost<T>>());
    }
}
