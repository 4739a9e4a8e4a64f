using GofStream.Contracts;

namespace GofStream.Ingest;

/// <summary>The run start pl72 and the run stop 6s4t. Only names and times are read: never the broker that a start names.</summary>
internal static class EssRuns
{
    public static DecodedMessage DecodeStart(FlatTable message)
    {
        var start = BoundaryOf(message, nameSlot: 2, jobSlot: 5, isStart: true);

        // The stop is optional, so a number that is no time must not cost the start.
        var stop = TimeOf(message.Int64(1));
        return new("pl72") { Boundary = start, PlannedStop = stop > start.Time ? start with { Time = stop.Value, IsStart = false } : null };
    }

    public static DecodedMessage DecodeStop(FlatTable message) =>
        new("6s4t") { Boundary = BoundaryOf(message, nameSlot: 1, jobSlot: 2, isStart: false) };

    // NICOS may leave the name empty, and then only the job tells runs apart.
    private static RunBoundary BoundaryOf(FlatTable message, int nameSlot, int jobSlot, bool isStart)
    {
        var job = message.Label(jobSlot) is { Length: > 0 } id ? id : null;
        var name = message.Name(nameSlot, "run_name") is { Length: > 0 } given ? given : job;
        var milliseconds = message.Int64(0);
        var time = TimeOf(milliseconds)
            ?? throw new InputException($"the time {unchecked((ulong)milliseconds)} is not a number of milliseconds since 1970");
        return new(name ?? "", time, isStart) { Job = job };
    }

    // A time of 0 means "now"; the binner puts the Kafka timestamp in its place.
    private static DateTimeOffset? TimeOf(long milliseconds) =>
        milliseconds >= 0 && milliseconds <= DateTimeOffset.MaxValue.ToUnixTimeMilliseconds()
            ? DateTimeOffset.FromUnixTimeMilliseconds(milliseconds)
            : null;
}
