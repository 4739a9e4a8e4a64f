using System.Collections.Concurrent;

namespace GofStream.Service.Monitors;

/// <summary>
/// How far behind the present this replica's monitors are. It grows in a backlog, and while any ingest is stalled.
/// </summary>
internal sealed class MonitorDelay(TimeProvider time)
{
    private readonly ConcurrentDictionary<int, DateTimeOffset> reached = [];

    /// <summary>
    /// That of the partition furthest behind; about a second when all is well. Null where the replica runs none.
    /// </summary>
    public TimeSpan? Current => time.GetUtcNow() - reached.Select(partition => (DateTimeOffset?)partition.Value).Min();

    public void Set(int partition, DateTimeOffset reached) => this.reached[partition] = reached;

    public void Remove(int partition) => reached.TryRemove(partition, out _);
}
