using Microsoft.Extensions.Logging;
using Prometheus;

namespace GofStream.Service.Notifications;

/// <summary>Counts and logs the attempts at one receiver, and spaces out those that fail.</summary>
internal sealed partial class Attempts
{
    private const int LongestPauseSeconds = 30;

    /// <summary>A consumer that does not poll for five minutes loses its place in the group.</summary>
    private const int LongestAskedPauseSeconds = 240;

    private readonly string receiver;
    private readonly ILogger logger;
    private readonly TimeProvider time;
    private readonly Counter.Child delivered;
    private readonly Counter.Child failed;
    private int failures;
    private string? lastProblem;

    public Attempts(string receiver, IMetricFactory metrics, TimeProvider time, ILogger<Attempts> logger)
    {
        this.receiver = receiver;
        this.time = time;
        this.logger = logger;
        var counter = metrics.CreateCounter(
            "gofstream_notifications_total", "Attempts to deliver to a receiver, by outcome.", ["receiver", "outcome"]);
        delivered = counter.WithLabels(receiver, "delivered");
        failed = counter.WithLabels(receiver, "failed");
        delivered.Publish();
        failed.Publish();
    }

    /// <summary>Whether the delivery succeeded. After a failure it returns when the next attempt is due.</summary>
    public async Task<bool> TryAsync(Func<CancellationToken, Task> deliver, CancellationToken stop)
    {
        try
        {
            await deliver(stop);
        }
        catch (Exception failure)
        {
            stop.ThrowIfCancellationRequested();

            // Other libraries put addresses into their messages.
            var refusal = failure as DeliveryException;
            await FailAsync(refusal?.Message ?? failure.GetBaseException().GetType().Name, stop, refusal?.RetryAfter);
            return false;
        }

        if (failures > 0)
        {
            LogRecovered(receiver, failures);
        }

        failures = 0;
        lastProblem = null;
        delivered.Inc();
        return true;
    }

    /// <summary>Notes a failure, and returns when the next attempt is due.</summary>
    public Task FailAsync(string problem, CancellationToken stop, TimeSpan? retryAfter = null)
    {
        if (problem != lastProblem)
        {
            LogFailed(receiver, problem);
        }

        failures++;
        lastProblem = problem;
        failed.Inc();
        var backoff = Math.Min(Math.Pow(2, failures - 2), LongestPauseSeconds);
        var asked = Math.Min(retryAfter?.TotalSeconds ?? 0, LongestAskedPauseSeconds);
        return Task.Delay(TimeSpan.FromSeconds(Math.Max(backoff, asked)), time, stop);
    }

    [LoggerMessage(LogLevel.Warning, "Delivery to {Receiver} failed ({Problem}); it is tried again until it succeeds")]
    private partial void LogFailed(string receiver, string problem);

    [LoggerMessage(LogLevel.Information, "Delivery to {Receiver} works again, after {Failures} failed attempts")]
    private partial void LogRecovered(string receiver, int failures);
}
