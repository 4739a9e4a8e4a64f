using GofStream.Service.Hosting;
using Microsoft.Extensions.Hosting;

namespace GofStream.Service.Topics;

/// <summary>Sets the topics up and keeps checking them. It interrupts the workers for as long as one is missing or unfit.</summary>
internal sealed class TopicWatch(TopicSetup setup, Interruptions interruptions, FatalErrors fatal, TimeProvider time) : BackgroundService
{
    private static readonly TimeSpan CheckEvery = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan LookEvery = TimeSpan.FromMilliseconds(50);

    /// <summary>The last interruption before a check that passed.</summary>
    private volatile Interruption? settled;

    /// <summary>Completes when the topics have passed a check since the latest interruption, and returns that interruption.</summary>
    public async Task<Interruption?> WaitUntilFitAsync(CancellationToken cancellation)
    {
        await setup.Ready.WaitAsync(cancellation);
        while (!ReferenceEquals(settled, interruptions.Latest))
        {
            await Task.Delay(LookEvery, time, cancellation);
        }

        return settled;
    }

    protected override Task ExecuteAsync(CancellationToken stoppingToken) => fatal.GuardAsync(async () =>
    {
        await setup.RunAsync(stoppingToken);
        using var timer = new PeriodicTimer(TimeSpan.FromSeconds(1), time);
        var lastCheck = time.GetTimestamp();
        while (await timer.WaitForNextTickAsync(stoppingToken))
        {
            if (!ReferenceEquals(settled, interruptions.Latest) || time.GetElapsedTime(lastCheck) >= CheckEvery)
            {
                await Task.Run(CheckAsync, stoppingToken).WaitAsync(stoppingToken);
                lastCheck = time.GetTimestamp();
            }
        }
    });

    // A broker that does not answer interrupts nothing: the producers hold their records until it is back.
    private async Task CheckAsync()
    {
        var before = interruptions.Latest;
        if (await setup.TryAsync())
        {
            settled = before;
        }
        else if (setup.IsUnfit)
        {
            interruptions.Report("A topic is missing or unfit.");
        }
    }
}
