using Confluent.Kafka;
using GofStream.Service.Topics;

namespace GofStream.Service.Kafka;

/// <summary>Writes for a caller who waits for the answer. Unlike the workers' writer it gives up, and says so.</summary>
internal sealed class RequestWriter(
    KafkaClients clients, TopicSetup setup, UnreadLimit unread, QueueLimits limits, TimeSpan? giveUpAfter = null) : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    private readonly Lock gate = new();
    private RecordWriter? current;

    private RecordWriter Writer
    {
        get
        {
            lock (gate)
            {
                return current ??= new(clients.Producer(giveUpAfter ?? Patience), clients.PartSize, unread, limits);
            }
        }
    }

    /// <summary>Whether a write with this key would have to wait for earlier ones.</summary>
    public bool IsBusy(string topic, string key) =>
        Writer.IsFull || (setup.Ready.IsCompletedSuccessfully && unread.IsFull(setup.Ready.Result.PartitionOf(topic, key)));

    /// <summary>Completes when the broker has the record. Calls made after the topics are ready keep their order.</summary>
    /// <exception cref="BrokerUnavailableException">The broker has not acknowledged it. It may still have it.</exception>
    public async Task<TopicPartitionOffset> WriteAsync(string topic, string key, byte[] value, CancellationToken cancellation)
    {
        if (setup.Ready.IsCompleted && setup.IsUnfit)
        {
            throw new BrokerUnavailableException(setup.Obstacle);
        }

        var writer = Writer;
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
            if (failure.Error.IsFatal || failure.Error.Code == ErrorCode.Local_Fatal)
            {
                Discard(writer);
            }

            throw new BrokerUnavailableException($"The broker did not take the message: {failure.Error.Reason}.");
        }
    }

    public void Dispose() => current?.Dispose();

    // An idempotent producer is of no more use once the broker has lost track of its sequence numbers.
    private void Discard(RecordWriter broken)
    {
        lock (gate)
        {
            if (current == broken)
            {
                current = null;
                // It still has to tell the other callers that their writes failed.
                _ = Task.Delay(Patience).ContinueWith(_ => broken.Dispose(), TaskScheduler.Default);
            }
        }
    }
}

/// <summary>The broker did not acknowledge a write. Over HTTP that is status 503.</summary>
public sealed class BrokerUnavailableException(string message) : IOException(message);
