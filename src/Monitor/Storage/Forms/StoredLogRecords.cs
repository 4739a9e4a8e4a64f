using GofStream.Contracts;

namespace GofStream.Monitor.Storage;

/// <summary>A batch in the log, without its counts, cells and points.</summary>
internal sealed record StoredData(BinnedBatch Batch, MessageOrigin Origin, DateTimeOffset Arrival)
{
    public static StoredData From(DataRecord data) => new(
        data.Batch with { Counts = default, Cells = default, Points = default },
        new(data.Origin.Topic, data.Origin.Partition, data.Origin.Offset),
        data.Arrival);

    public DataRecord ToLive(long[] counts, int[] cells, double[] points) =>
        new(Batch with { Counts = counts, Cells = cells, Points = points }, new(Origin.Topic, Origin.Partition, Origin.Offset), Arrival);
}

/// <summary>The start or stop of a run, in the log and in a partition's position.</summary>
public sealed record StoredRun(RunBoundary Boundary, DateTimeOffset Arrival, string? Topic = null, bool? WaitsForItsTime = null)
{
    public static StoredRun From(RunRecord run) => new(run.Boundary, run.Arrival, run.Topic, run.WaitsForItsTime ? true : null);

    public RunRecord ToLive() => new(Boundary, Arrival) { Topic = Topic, WaitsForItsTime = WaitsForItsTime ?? false };
}

/// <summary>A tick, in the log and in a partition's position.</summary>
public sealed record StoredTick(DateTimeOffset Time, DateTimeOffset Since = default)
{
    public static StoredTick From(TickRecord tick) => new(tick.Time, tick.Since);

    public TickRecord ToLive() => new(Time, Since);
}

internal sealed record StoredCommand(OperatorCommand Command);
