using GofStream.Monitor;
using GofStream.Service.Log;

namespace GofStream.Service.Monitors;

/// <summary>One entry of the log, on its way to a monitor.</summary>
/// <param name="Offset">Its offset.</param>
/// <param name="Clock">The last tick at that offset.</param>
internal sealed record Delivery(long Offset, TickRecord? Clock)
{
    /// <summary>Records that are applied first: a tick, or what a new monitor has missed.</summary>
    public IReadOnlyList<LogRecord> Decoded { get; init; } = [];

    /// <summary>The entry's body. It waits in its compact form, and is decoded in the monitor's turn.</summary>
    public ReadOnlyMemory<byte> Body { get; init; }

    /// <summary>The message that it came from, if any.</summary>
    public InputPlace? Place { get; init; }

    /// <summary>The place from which an input partition has been written anew.</summary>
    public InputPlace? Rewind { get; init; }

    /// <summary>About the memory that it holds while it waits.</summary>
    public int Bytes => Body.IsEmpty ? 16 : Body.Length + 512;

    public IEnumerable<LogRecord> Records => Body.IsEmpty ? Decoded : Decoded.Append(LogCodec.Decode(Body.Span) switch
    {
        DataRecord data => data with { Arrival = NotBeforeClock(data.Arrival) },
        RunRecord run => run with { Arrival = NotBeforeClock(run.Arrival) },
        var other => other,
    });

    // What is in the log after a tick arrived after it, whatever its producer's clock said.
    private DateTimeOffset NotBeforeClock(DateTimeOffset arrival) => Clock?.Time > arrival ? Clock.Time : arrival;
}
