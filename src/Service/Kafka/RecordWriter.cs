using Confluent.Kafka;

namespace GofStream.Service.Kafka;

/// <summary>Writes records through one producer, which it owns.</summary>
/// <param name="onFailure">Told of each message that the producer gave up.</param>
internal sealed class RecordWriter(
    IProducer<byte[]?, byte[]?> producer, int partSize, UnreadLimit unread, Action<TopicPartition, Error>? onFailure = null)
    : IRecordWriter, IDisposable
{
    private const long FullAtBytes = 32 << 20;
    private const int BytesPerMessage = 512;

    private long _pendingBytes;

    public bool IsFull => Volatile.Read(ref _pendingBytes) >= FullAtBytes;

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
        Interlocked.Add(ref _pendingBytes, size);
        unread.WhenThereIsRoom(target, size, Produce);
        return acknowledged.Task;

        void Produce()
        {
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
            Interlocked.Add(ref _pendingBytes, -size);
            unread.Written(target, size, offset);
            if (error.IsError)
            {
                onFailure?.Invoke(target, error);
                acknowledged.SetException(new KafkaException(error));
            }
            else
            {
                acknowledged.SetResult(offset);
            }
        }
    }
}
