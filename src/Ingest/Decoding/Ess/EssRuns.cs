using GofStream.Contracts;

namespace GofStream.Ingest;

/// <summary>The run start pl72 and the run stop 6s4t. Only name and time are read: never the broker that a start names.</summary>
internal static class EssRuns
{
    public static DecodedMessage DecodeStart(FlatTable message) => Decode("pl72", message, nameSlot: 2, isStart: true);

    public static DecodedMessage DecodeStop(FlatTable message) => Decode("6s4t", message, nameSlot: 1, isStart: false);

    // A time of 0 means "now"; the binner puts the Kafka timestamp in its place.
    private static DecodedMessage Decode(string schema, FlatTable message, int nameSlot, bool isStart)
    {
        var milliseconds = message.Int64(0);
        if (milliseconds < 0 || milliseconds > DateTimeOffset.MaxValue.ToUnixTimeMilliseconds())
        {
            throw new InputException($"the time {unchecked((ulong)milliseconds)} is not a number of milliseconds since 1970");
        }

        var time = DateTimeOffset.FromUnixTimeMilliseconds(milliseconds);
        return new DecodedMessage(schema) { Boundary = new RunBoundary(message.Name(nameSlot, "run_name") ?? "", time, isStart) };
    }
}
