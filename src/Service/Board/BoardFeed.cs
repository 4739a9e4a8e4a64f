using System.Text.Json;
using GofStream.Contracts;
using GofStream.Service.Health;
using GofStream.Service.Kafka;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace GofStream.Service.Board;

/// <summary>Keeps the board up to date from the output topics.</summary>
internal sealed partial class BoardFeed(MonitorBoard board, TopicFollower follower, TopicNames topics, ILogger<BoardFeed> logger)
    : BackgroundService, IReadinessCheck
{
    // Topics hold far more than the board keeps, and a replica should be ready in seconds.
    private const int BacklogPerPartition = 10_000;

    private readonly TaskCompletionSource caughtUp = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>Completes when the board holds all that the topics held at the start.</summary>
    public Task CaughtUp => caughtUp.Task;

    public string? Obstacle => CaughtUp.IsCompleted ? null : "This replica is still reading the state of the monitors.";

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        (string Topic, Action<TopicRecord> Take, int? Backlog)[] feeds =
        [
            (topics.Views, TakeView, null),
            (topics.Results, TakeResult, BacklogPerPartition),
            (topics.Alerts, TakeAlert, BacklogPerPartition),
            (topics.Audit, TakeAudit, BacklogPerPartition),
        ];
        var behind = feeds.Length;
        void OneCaughtUp()
        {
            if (Interlocked.Decrement(ref behind) == 0)
            {
                caughtUp.SetResult();
            }
        }

        var following = feeds.Select(feed =>
            follower.FollowAsync(feed.Topic, record => Take(record, feed.Take), OneCaughtUp, feed.Backlog, stoppingToken));

        // One that fails must stop the service at once, or the page would show a part of the truth as all of it.
        await foreach (var ended in Task.WhenEach(following))
        {
            await ended;
        }
    }

    private void TakeView(TopicRecord record)
    {
        if (record.Value is null)
        {
            board.Remove(record.Key ?? "");
            return;
        }

        var (status, maps) = ViewCodec.Decode(record.Value);
        board.Set(status, maps, record.Timestamp);
    }

    private void TakeResult(TopicRecord record)
    {
        var result = StrictJson.Parse<Result>(record.Value);
        board.Add(result.Monitor, new StoredResult(result.Id, result.Outcome, record.Value!));
    }

    private void TakeAlert(TopicRecord record) => board.Add(StrictJson.Parse<Alert>(record.Value), record.Timestamp);

    private void TakeAudit(TopicRecord record) => board.Add(StrictJson.Parse<AuditRecord>(record.Value), record.Timestamp);

    private void Take(TopicRecord record, Action<TopicRecord> take)
    {
        try
        {
            take(record);
        }
        catch (Exception failure) when (failure is JsonException or InvalidDataException)
        {
            LogUnreadable(record.Topic, record.Partition, record.Offset, failure.Message);
        }
    }

    [LoggerMessage(LogLevel.Warning, "The page leaves out the record at {Topic}[{Partition}] offset {Offset}: {Reason}")]
    private partial void LogUnreadable(string topic, int partition, long offset, string reason);
}
