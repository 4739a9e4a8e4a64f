using GofStream.Configuration;
using GofStream.Service.Hosting;
using GofStream.Service.Kafka;
using GofStream.Service.Security;
using GofStream.Service.Topics;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace GofStream.Service.Batches;

/// <summary>Puts messages on the batch topic. Those with one key keep their order. For one caller at a time.</summary>
public sealed class BatchSender : IDisposable
{
    private static readonly TimeSpan ConnectWithin = TimeSpan.FromSeconds(15);

    /// <summary>Time for a full queue to pass a slow link.</summary>
    private static readonly TimeSpan DeliverWithin = TimeSpan.FromMinutes(2);

    private readonly RequestWriter writer;
    private readonly TopicSetup setup;
    private readonly bool ownsWriter;
    private readonly Queue<Task> unacknowledged = [];

    internal BatchSender(RequestWriter writer, TopicSetup setup, bool ownsWriter)
    {
        this.writer = writer;
        this.setup = setup;
        this.ownsWriter = ownsWriter;
    }

    /// <summary>Connects to the configured broker, and creates the topics where the service has not yet.</summary>
    /// <exception cref="ServiceException">The broker cannot be reached, or its topics are unfit.</exception>
    public static async Task<BatchSender> ConnectAsync(KafkaSettings settings, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(settings.BootstrapServers);
        ClientSettings.Check(settings);
        var clients = new KafkaClients(settings, settings.BootstrapServers, Quiet<KafkaClients>());
        using var admin = new KafkaTopicAdmin(clients);
        var setup = new TopicSetup(settings, admin, clients.PartSize, Quiet<TopicSetup>());
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        deadline.CancelAfter(ConnectWithin);
        try
        {
            await setup.RunAsync(deadline.Token);
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            throw new ServiceException(new Secrets(settings).Hide(
                $"Cannot use the broker at {settings.BootstrapServers}. {setup.Obstacle} {clients.LastError}".TrimEnd()));
        }

        return new(new(clients, setup, UnreadLimit.None, new QueueLimits(), DeliverWithin), setup, ownsWriter: true);

        static ILogger<T> Quiet<T>() => NullLogger<T>.Instance;
    }

    /// <summary>Queues a message, after waiting for room. The key is the source.</summary>
    /// <exception cref="BrokerUnavailableException">An earlier message was not acknowledged.</exception>
    public async Task SendAsync(byte[] message, string key, CancellationToken cancellation)
    {
        var topic = (await setup.Ready.WaitAsync(cancellation)).Names.Batches;
        while (writer.IsBusy(topic, key))
        {
            await Task.Delay(5, cancellation);
        }

        while (unacknowledged.TryPeek(out var oldest) && oldest.IsCompleted)
        {
            await unacknowledged.Dequeue();
        }

        unacknowledged.Enqueue(writer.WriteAsync(topic, key, message, CancellationToken.None));
    }

    /// <summary>Completes when the broker has every message.</summary>
    /// <exception cref="BrokerUnavailableException">One was not acknowledged.</exception>
    public async Task FlushAsync(CancellationToken cancellation)
    {
        while (unacknowledged.TryDequeue(out var oldest))
        {
            await oldest.WaitAsync(cancellation);
        }
    }

    public void Dispose()
    {
        if (ownsWriter)
        {
            writer.Dispose();
        }
    }
}
