using Confluent.Kafka;

namespace GofStream.Service.Kafka;

/// <summary>A consumer in a group, and the little that both workers need around it.</summary>
internal sealed class GroupMember : IDisposable
{
    private static readonly TimeSpan LeaveWithin = TimeSpan.FromSeconds(3);

    private readonly KafkaClients clients;
    private readonly string group;
    private readonly Action<List<TopicPartition>, bool> release;
    private volatile bool joined;
    private volatile bool left;
    private volatile string? lastError;

    /// <param name="clients">Makes the consumer.</param>
    /// <param name="group">The group's id.</param>
    /// <param name="take">Given new partitions, says where to start in each.</param>
    /// <param name="release">
    /// Told of partitions to give up, and whether there is still time to save: not if another member has them.
    /// </param>
    public GroupMember(
        KafkaClients clients,
        string group,
        Func<List<TopicPartition>, IEnumerable<TopicPartitionOffset>> take,
        Action<List<TopicPartition>, bool> release)
    {
        this.clients = clients;
        this.group = group;
        this.release = release;
        Consumer = clients.Consumer(group, reportEnds: true)
            .SetPartitionsAssignedHandler((_, partitions) =>
            {
                var starts = left
                    ? partitions.Select(partition => new TopicPartitionOffset(partition, Offset.End))
                    : take(partitions);
                joined = true;
                lastError = null;
                return starts;
            })
            .SetPartitionsRevokedHandler((_, partitions) => Release(partitions, inOrder: true))
            .SetPartitionsLostHandler((_, partitions) =>
            {
                joined = false;
                Release(partitions, inOrder: false);
            })
            .Build();
    }

    public IConsumer<byte[]?, byte[]?> Consumer { get; }

    public string? Obstacle => joined ? null : $"It has not joined the consumer group {group} yet. {lastError}".TrimEnd();

    public ConsumeResult<byte[]?, byte[]?>? Poll(TimeSpan? wait = null) => Consumer.Poll(Report, wait);

    /// <summary>Has an offset committed with the next round, unless the partition has gone meanwhile.</summary>
    public void Store(TopicPartitionOffset offset)
    {
        try
        {
            Consumer.StoreOffset(offset);
        }
        catch (KafkaException gone) when (gone.Error.Code is ErrorCode.Local_State or ErrorCode.Local_UnknownPartition)
        {
            // Its new owner starts a little earlier, and the repeats are dropped.
        }
    }

    /// <summary>Releases all partitions. <see cref="Dispose"/> then tells the group.</summary>
    public void Leave()
    {
        left = true;
        release(Consumer.Assignment, true);
    }

    /// <summary>Closing commits the offsets, and would wait a long time for a broker that is down.</summary>
    public void Dispose()
    {
        left = true;
        Polling.OnOwnThread(() =>
        {
            using (Consumer)
            {
                Consumer.Close();
            }
        }).ContinueWith(closing => closing.Exception, TaskScheduler.Default).Wait(LeaveWithin);
    }

    private void Report(Error error)
    {
        lastError = error.Reason;
        // A missing input topic is reported once, by name, where the topics are counted.
        if (error.Code != ErrorCode.UnknownTopicOrPart)
        {
            clients.Report(error);
        }
    }

    private void Release(List<TopicPartitionOffset> partitions, bool inOrder)
    {
        if (!left)
        {
            release([.. partitions.Select(partition => partition.TopicPartition)], inOrder);
        }
    }
}
