using Confluent.Kafka;
using GofStream.Service.Health;
using GofStream.Service.Kafka;
using GofStream.Service.Topics;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace GofStream.Service.Hosting;

/// <summary>
/// Runs a worker on a thread of its own while the topics are fit, and answers for its health. After an interruption it makes a new
/// worker in a new scope, and so with new Kafka clients.
/// </summary>
internal sealed class WorkerHost<T>(
    string name,
    IServiceScopeFactory scopes,
    TopicWatch topics,
    Interruptions interruptions,
    Liveness liveness,
    FatalErrors fatal,
    TimeProvider time)
    : BackgroundService, IReadinessCheck
    where T : class, IGroupWorker
{
    private static readonly TimeSpan StuckAfter = TimeSpan.FromMinutes(2);
    private static readonly TimeSpan FirstPause = TimeSpan.FromSeconds(0.5);
    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(30);

    private volatile T? worker;

    /// <summary>Null during a pause.</summary>
    public T? Worker => worker;

    public string? Obstacle => this.worker is { } worker
        ? worker.Obstacle
        : $"{name} is not running. {interruptions.Latest?.Reason}".TrimEnd();

    protected override Task ExecuteAsync(CancellationToken stoppingToken) => fatal.GuardAsync(async () =>
    {
        var pause = FirstPause;
        while (true)
        {
            var settled = await topics.WaitUntilFitAsync(stoppingToken);
            var started = time.GetTimestamp();
            await Polling.OnOwnThread(() => RunUntilInterrupted(settled, stoppingToken));

            // A refusal that lasts, such as a missing right, must not keep the group rebalancing.
            pause = time.GetElapsedTime(started) > LongestPause ? FirstPause : pause;
            await Task.Delay(pause, time, stoppingToken);
            pause = pause * 2 < LongestPause ? pause * 2 : LongestPause;
        }
    });

    private void RunUntilInterrupted(Interruption? settled, CancellationToken stop)
    {
        try
        {
            using var scope = scopes.CreateScope();
            using var worker = ActivatorUtilities.CreateInstance<T>(scope.ServiceProvider);
            Run(worker, () => stop.IsCancellationRequested || !ReferenceEquals(interruptions.Latest, settled));
        }
        catch (KafkaException failure)
        {
            interruptions.Report($"{name} met an error of the broker: {failure.Error.Reason}.");
        }
    }

    private void Run(T worker, Func<bool> isOver)
    {
        using var watch = liveness.Start(name, StuckAfter);
        this.worker = worker;
        try
        {
            while (!isOver())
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
