using GofStream.Contracts;

namespace GofStream.Monitor;

/// <summary>An entry of a monitor's log. Nothing else changes a monitor, so the same log gives the same outputs.</summary>
public abstract record LogRecord
{
    private protected LogRecord()
    {
    }
}

/// <summary>Where a message was read.</summary>
public sealed record Origin(string Topic, int Partition, long Offset);

/// <summary>A batch.</summary>
/// <param name="Batch">The data.</param>
/// <param name="Origin">The message that it came from.</param>
/// <param name="Arrival">When that reached the broker, on the clock of the ticks.</param>
public sealed record DataRecord(BinnedBatch Batch, Origin Origin, DateTimeOffset Arrival) : LogRecord;

/// <summary>The start or stop of a run.</summary>
public sealed record RunRecord(RunBoundary Boundary, DateTimeOffset Arrival) : LogRecord
{
    /// <summary>The input topic that it came on, if that is known.</summary>
    public string? Topic { get; init; }

    /// <summary>Whether it takes effect when the data or the clock reach its time, and not at its place in the log.</summary>
    public bool WaitsForItsTime { get; init; }
}

/// <summary>The passing of time. A tick that gives no output is subsumed by the next.</summary>
/// <param name="Time">Every message of every input partition that arrived before this is earlier in the log.</param>
/// <param name="Since">
/// When the current unbroken run of ticks began. Silence counts from here at the earliest, because an outage of the broker
/// also holds up the producers.
/// </param>
public sealed record TickRecord(DateTimeOffset Time, DateTimeOffset Since = default) : LogRecord;

/// <summary>An operator's command.</summary>
public sealed record CommandRecord(OperatorCommand Command) : LogRecord;
