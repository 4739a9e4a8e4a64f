using Confluent.Kafka;
using GofStream.Service.Checkpoints;

namespace GofStream.Service.Monitors;

/// <summary>A recovered partition of the binned topic at work. All calls come from the worker's thread.</summary>
internal sealed class OwnedPartition : IDisposable
{
    private static readonly TimeSpan DrainWithin = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan SaveWithin = TimeSpan.FromSeconds(5);

    private readonly MonitorSet monitors;
    private readonly PositionKeeper keeper;
    private readonly TimeProvider time;
    private readonly TimeSpan checkpointEvery;
    private long lastProposal;

    private OwnedPartition(
        LogPosition start, MonitorSet monitors, CheckpointStore store, MonitorTools tools, TimeSpan checkpointEvery)
    {
        this.monitors = monitors;
        time = tools.Time;
        this.checkpointEvery = checkpointEvery;
        lastProposal = tools.Time.GetTimestamp();
        Log = new(start, monitors, store, tools);
        keeper = new(Log, monitors, store);
    }

    public LogDispatcher Log { get; }

    /// <summary>The bytes that wait for the monitors. Between two calls of <see cref="Tend"/> it only grows.</summary>
    public long QueuedBytes { get; private set; }

    public static async Task<OwnedPartition> RecoverAsync(
        int partition, CheckpointStore store, MonitorTools tools, TimeSpan checkpointEvery, CancellationToken cancellation)
    {
        var (position, monitors) = await new PartitionRecovery(partition, store, tools).RunAsync(cancellation);
        return new(position, monitors, store, tools, checkpointEvery);
    }

    public void Read(ConsumeResult<byte[]?, byte[]?> message)
    {
        QueuedBytes += message.Message?.Value?.Length ?? 0;
        Log.Read(message);
    }

    /// <summary>Moves the checkpoints along.</summary>
    /// <returns>The offset and the time up to which all monitors have worked, and a position that has just been saved.</returns>
    public (long Offset, DateTimeOffset? Time, LogPosition? Saved) Tend()
    {
        if (time.GetElapsedTime(lastProposal) >= checkpointEvery)
        {
            lastProposal = time.GetTimestamp();
            keeper.Propose();
        }

        monitors.SaveChangesOlderThan(checkpointEvery);
        (var oldest, QueuedBytes, var neededFrom) = monitors.Backlog();
        return (oldest?.Offset ?? Log.Expected, oldest is null ? Log.Time : oldest.Clock?.Time, keeper.Advance(neededFrom));
    }

    /// <summary>Saves all that can be saved in a few seconds. The successor does the rest again.</summary>
    public async Task<LogPosition?> HandOverAsync()
    {
        var started = time.GetTimestamp();
        while (monitors.Backlog().Oldest is not null && time.GetElapsedTime(started) < DrainWithin)
        {
            await Task.Delay(10);
        }

        keeper.Propose();
        await monitors.StopAsync().WaitAsync(SaveWithin).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        var finishing = keeper.FinishAsync();
        await ((Task)finishing.WaitAsync(SaveWithin / 2)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return finishing.IsCompletedSuccessfully ? finishing.Result : null;
    }

    public void Dispose() => monitors.Dispose();
}
