using Confluent.Kafka;

namespace GofStream.Service.Kafka;

/// <summary>
/// Keeps this process's writers from overrunning its readers on the embedded broker, which drops all but the last 5 MB of a
/// partition whether they were read or not.
/// </summary>
/// <param name="enabled">False on a real broker, where nothing is held back.</param>
/// <param name="awaitedTopics">Topics that are held for a reader even before it has come.</param>
internal sealed class UnreadLimit(bool enabled, params string[] awaitedTopics)
{
    private const int MaxUnreadBytes = 2 << 20;

    private readonly Lock gate = new();
    private readonly Dictionary<TopicPartition, Lane> lanes = [];

    public static UnreadLimit None { get; } = new(enabled: false);

    /// <summary>Whether a write to the partition would have to wait for a reader.</summary>
    public bool IsFull(TopicPartition partition)
    {
        lock (gate)
        {
            return enabled && LaneOf(partition).UnreadBytes >= MaxUnreadBytes;
        }
    }

    /// <summary>Runs a write now, or later and in order. <see cref="Written"/> must follow it.</summary>
    public void WhenThereIsRoom(TopicPartition partition, int bytes, Action write)
    {
        if (enabled)
        {
            Change(partition, lane => lane.Waiting.Enqueue((bytes, write)));
        }
        else
        {
            write();
        }
    }

    /// <summary>Notes where a write went; a negative offset means that it failed.</summary>
    public void Written(TopicPartition partition, int bytes, long offset) =>
        Change(partition, lane => lane.Stored.Enqueue(bytes, offset));

    /// <summary>Holds writers back until this reader has read on. The first call for a partition registers the reader.</summary>
    public void Read(object reader, TopicPartition partition, long nextOffset) => Change(partition, lane =>
    {
        lane.Awaited = false;
        lane.Readers[reader] = nextOffset;
    });

    public void Left(object reader, TopicPartition partition) => Change(partition, lane => lane.Readers.Remove(reader));

    private Lane LaneOf(TopicPartition partition) => lanes.TryGetValue(partition, out var lane)
        ? lane
        : lanes[partition] = new() { Awaited = awaitedTopics.Contains(partition.Topic) };

    private void Change(TopicPartition partition, Action<Lane> change)
    {
        if (!enabled)
        {
            return;
        }

        lock (gate)
        {
            var lane = LaneOf(partition);
            change(lane);
            var read = lane.Awaited ? 0 : lane.Readers.Values.DefaultIfEmpty(long.MaxValue).Min();
            while (lane.Stored.TryPeek(out _, out var offset) && offset < read)
            {
                lane.UnreadBytes -= lane.Stored.Dequeue();
            }

            while (lane.UnreadBytes < MaxUnreadBytes && lane.Waiting.TryDequeue(out var next))
            {
                lane.UnreadBytes += next.Bytes;
                next.Write();
            }
        }
    }

    private sealed class Lane
    {
        public bool Awaited { get; set; }

        public long UnreadBytes { get; set; }

        public Dictionary<object, long> Readers { get; } = [];

        public PriorityQueue<int, long> Stored { get; } = new();

        public Queue<(int Bytes, Action Write)> Waiting { get; } = [];
    }
}
