using Confluent.Kafka;

namespace GofStream.Service.Kafka;

/// <summary>Writes records through one producer, which it owns.</summary>
/// <param name="onFailure">
/// Where given, the first failure goes to it and fails all later writes, so that they leave no gap.
/// </param>
internal sealed class RecordWriter(
    IProducer<byte[]?, byte[]?> producer,
    int partSize,
    UnreadLimit unread,
    QueueLimits limits,
    Action<TopicPartition, Error>? onFailure = null) : IRecordWriter, IDisposable
{
    private const int BytesPerMessage = 512;

    private long pendingBytes;
    private volatile Error? failure;

    /// <summary>A topic whose writes go out at once, however much of it is unread.</summary>
    public string? UnheldTopic { get; init; }

    public bool IsFull => Volatile.Read(ref pendingBytes) >= limits.ForBroker;

    public Task<long> WriteAsync(TopicPartition target, string? key, byte[]? value, int slot = 0)
    {
        var parts = RecordParts.Split(key, value, partSize, slot).Select(message => Queue(target, message)).ToList();
        return parts.Count == 1 ? parts[0] : LastOfAllAsync(parts);
    }

    public void Dispose() => producer.Dispose();

    private static async Task<long> LastOfAllAsync(List<Task<long>> parts) => (await Task.WhenAll(parts))[^1];

    private Task<long> Queue(TopicPartition target, Message<byte[]?, byte[]?> message)
    {
        var acknowledged = new TaskCompletionSource<long>(TaskCreationOptions.RunContinuationsAsynchronously);
        var size = BytesPerMessage + (message.Value?.Length ?? 0);
        Interlocked.Add(ref pendingBytes, size);
        var limit = target.Topic == UnheldTopic ? UnreadLimit.None : unread;
        limit.WhenThereIsRoom(target, size, Produce);
        return acknowledged.Task;

        void Produce()
        {
            if (failure is { } earlier)
            {
                Settle(earlier, Offset.Unset);
                return;
            }

            try
            {
                producer.Produce(target, message, report => Settle(report.Error, report.Offset));
            }
            catch (KafkaException refusal)
            {
                Settle(refusal.Error, Offset.Unset);
            }
            catch (ObjectDisposedException)
            {
                acknowledged.SetCanceled();
            }
        }

        void Settle(Error error, long offset)
        {
            Interlocked.Add(ref pendingBytes, -size);
            limit.Written(target, size, offset);
            if (error.IsError)
            {
                if (onFailure is not null && Interlocked.CompareExchange(ref failure, error, null) is null)
                {
                    onFailure(target, error);
                }

                acknowledged.SetException(new KafkaException(error));
            }
            else
            {
                acknowledged.SetResult(offset);
            }
        }
    }
}
