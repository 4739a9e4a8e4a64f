using Confluent.Kafka;

namespace GofStream.Service.Kafka;

/// <summary>What all loops over a consumer share.</summary>
internal static class Polling
{
    private static readonly TimeSpan Wait = TimeSpan.FromMilliseconds(50);

    /// <summary>Consumers block, and must not use up the threads that answer HTTP requests.</summary>
    public static Task OnOwnThread(Action loop) =>
        Task.Factory.StartNew(loop, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    /// <summary>The next message or end of a partition, or null where there is none for now.</summary>
    /// <param name="consumer">The consumer.</param>
    /// <param name="onError">Told of errors that the client goes on after, such as a topic that is not there yet.</param>
    /// <param name="wait">How long to wait for one, where not the usual short while.</param>
    public static ConsumeResult<byte[]?, byte[]?>? Poll(
        this IConsumer<byte[]?, byte[]?> consumer, Action<Error>? onError = null, TimeSpan? wait = null)
    {
        try
        {
            return consumer.Consume(wait ?? Wait);
        }
        catch (ConsumeException failure) when (!failure.Error.IsFatal && failure.Error.Code != ErrorCode.Local_Fatal)
        {
            onError?.Invoke(failure.Error);
            return null;
        }
    }

    public static void SetPaused(this IConsumer<byte[]?, byte[]?> consumer, TopicPartition partition, bool paused)
    {
        if (paused)
        {
            consumer.Pause([partition]);
        }
        else
        {
            consumer.Resume([partition]);
        }
    }

    /// <summary>Where reading goes on after this message or end of a partition.</summary>
    public static long NextOffset(this ConsumeResult<byte[]?, byte[]?> message) =>
        message.Offset + (message.IsPartitionEOF ? 0 : 1);
}
