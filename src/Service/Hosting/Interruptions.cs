using Microsoft.Extensions.Logging;

namespace GofStream.Service.Hosting;

/// <param name="Reason">What the broker did, as sentences.</param>
/// <param name="Timestamp">When, by <see cref="TimeProvider.GetTimestamp"/>.</param>
internal sealed record Interruption(string Reason, long Timestamp);

/// <summary>
/// Stops the workers for something that the broker did. A restart, an election or stale metadata can cause any of its errors, so none
/// ends the process: the workers start again from the checkpoints, as they would after a crash.
/// </summary>
internal sealed partial class Interruptions(TimeProvider time, ILogger<Interruptions> logger)
{
    private static readonly TimeSpan RepeatAfter = TimeSpan.FromMinutes(1);

    private readonly Lock gate = new();
    private Interruption? logged;

    public Interruption? Latest { get; private set; }

    public void Report(string reason)
    {
        lock (gate)
        {
            Latest = new(reason, time.GetTimestamp());
            if (logged?.Reason != reason || time.GetElapsedTime(logged.Timestamp) > RepeatAfter)
            {
                logged = Latest;
                LogInterrupted(reason);
            }
        }
    }

    [LoggerMessage(LogLevel.Warning, "The workers pause, and go on from their checkpoints when the broker allows. {Reason}")]
    private partial void LogInterrupted(string reason);
}
