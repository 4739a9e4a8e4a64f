using Confluent.Kafka;
using GofStream.Service.Topics;

namespace GofStream.Service.Kafka;

/// <summary>
/// Reads all partitions of one of the service's topics, outside any group, so that every replica sees everything.
/// </summary>
internal sealed class TopicFollower(KafkaClients clients, TopicSetup setup, UnreadLimit unread)
{
    /// <summary>Hands over each record, from one thread, until cancelled. Outlasts a broker that is down.</summary>
    /// <param name="topic">One of <see cref="TopicNames"/>.</param>
    /// <param name="handle">Must be quick: on the embedded broker, writers wait for it.</param>
    /// <param name="caughtUp">Called once, when every partition has been read to its end.</param>
    /// <param name="lastPerPartition">
    /// Start this many messages before the end of each partition; null starts at the beginning.
    /// </param>
    /// <param name="cancellation">Ends the task, without an error.</param>
    public async Task FollowAsync(
        string topic, Action<TopicRecord> handle, Action? caughtUp, int? lastPerPartition, CancellationToken cancellation)
    {
        await ((Task)setup.Ready.WaitAsync(cancellation)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (setup.Ready.IsCompletedSuccessfully)
        {
            var partitions = (await setup.Ready).PartitionsOf(topic).ToList();
            // The client library spells "n before the end" as -2000 - n.
            var start = lastPerPartition is { } count ? new Offset(-2000L - count) : Offset.Beginning;
            await Polling.OnOwnThread(() => Follow(partitions, start, handle, caughtUp, cancellation));
        }
    }

    private void Follow(
        List<TopicPartition> partitions,
        Offset start,
        Action<TopicRecord> handle,
        Action? caughtUp,
        CancellationToken cancellation)
    {
        using var reader = clients.Reader();
        var assemblers = partitions.ToDictionary(partition => partition, _ => new RecordAssembler());
        var behind = partitions.ToHashSet();
        partitions.ForEach(partition => unread.Read(reader, partition, 0));
        try
        {
            reader.Assign(partitions.Select(partition => new TopicPartitionOffset(partition, start)));
            while (!cancellation.IsCancellationRequested)
            {
                if (reader.Poll(clients.Report) is not { } message)
                {
                    continue;
                }

                unread.Read(reader, message.TopicPartition, message.NextOffset());
                if (message.IsPartitionEOF)
                {
                    if (behind.Remove(message.TopicPartition) && behind.Count == 0)
                    {
                        caughtUp?.Invoke();
                    }
                }
                else if (assemblers[message.TopicPartition].Add(message, out _) is { } record)
                {
                    handle(record);
                }
            }
        }
        finally
        {
            partitions.ForEach(partition => unread.Left(reader, partition));
        }
    }
}
