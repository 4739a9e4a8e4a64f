namespace GofStream.Service.Kafka;

/// <summary>How much a replica holds in memory before it pauses partitions and lets the backlog wait in the broker.</summary>
/// <param name="ForMonitors">The bytes that wait for all monitors together.</param>
/// <param name="ForBroker">The bytes that one writer has had no acknowledgement of.</param>
internal sealed record QueueLimits(long ForMonitors = 128 << 20, long ForBroker = 32 << 20);
