using Confluent.Kafka;
using GofStream.Service.Topics;

namespace GofStream.Service.Kafka;

/// <summary>Writes for a caller who waits for the answer. Unlike the workers' writer it gives up, and says so.</summary>
internal sealed class RequestWriter(
    KafkaClients clients, TopicSetup setup, UnreadLimit unread, QueueLimits limits, TimeSpan? giveUpAfter = null) : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    private readonly RecordWriter writer = new(clients.Producer(giveUpAfter ?? Patience), clients.PartSize, unread, limits);

    /// <summary>Whether a write with this key would have to wait for earlier ones.</summary>
    public bool IsBusy(string topic, string key) =>
        writer.IsFull || (setup.Ready.IsCompletedSuccessfully && unread.IsFull(setup.Ready.Result.PartitionOf(topic, key)));

    /// <summary>Completes when the broker has the record. Calls made after the topics are ready keep their order.</summary>
    /// <exception cref="BrokerUnavailableException">The broker has not acknowledged it. It may still have it.</exception>
    public async Task<TopicPartitionOffset> WriteAsync(string topic, string key, byte[] value, CancellationToken cancellation)
    {
        try
        {
            var target = (await setup.Ready.WaitAsync(Patience, cancellation)).PartitionOf(topic, key);
            return new(target, await writer.WriteAsync(target, key, value).WaitAsync(cancellation));
        }
        catch (TimeoutException)
        {
            throw new BrokerUnavailableException(setup.Obstacle);
        }
        catch (KafkaException failure)
        {
            throw new BrokerUnavailableException($"The broker did not take the message: {failure.Error.Reason}.");
        }
    }

    public void Dispose() => writer.Dispose();
}

/// <summary>The broker did not acknowledge a write. Over HTTP that is status 503.</summary>
public sealed class BrokerUnavailableException(string message) : IOException(message);
