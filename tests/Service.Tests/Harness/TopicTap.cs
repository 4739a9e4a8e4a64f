using System.Collections.Concurrent;
using System.Text;
using System.Text.Json;
using Confluent.Kafka;
using GofStream.Service.Kafka;

namespace GofStream.Service.Tests.Harness;

/// <summary>Keeps all that appears on a topic, read with a plain consumer as any other program would.</summary>
internal sealed class TopicTap : IDisposable
{
    private readonly ConcurrentQueue<ConsumeResult<byte[]?, byte[]?>> messages = [];
    private readonly Func<string> logs;
    private readonly Thread thread;
    private volatile bool stopped;

    public TopicTap(string bootstrapServers, string topic, Func<string> logs)
    {
        this.logs = logs;
        var config = new ConsumerConfig
        {
            BootstrapServers = bootstrapServers,
            GroupId = topic + ".tap",
            EnableAutoCommit = false,
            AutoOffsetReset = AutoOffsetReset.Earliest,
            FetchWaitMaxMs = 50,
            ReconnectBackoffMaxMs = 500,
        };
        thread = new(() =>
        {
            using var consumer = new ConsumerBuilder<byte[]?, byte[]?>(config).SetLogHandler((_, _) => { }).Build();
            consumer.Assign(
                Enumerable.Range(0, Installation.Partitions).Select(n => new TopicPartitionOffset(topic, n, Offset.Beginning)));
            while (!stopped)
            {
                if (consumer.Poll() is { } message)
                {
                    messages.Enqueue(message);
                }
            }
        });
        thread.Start();
    }

    public IReadOnlyList<ConsumeResult<byte[]?, byte[]?>> Messages => [.. messages];

    /// <summary>
    /// The JSON of each message once, by monitor and then as published. A repeat that differs from its first fails the test.
    /// </summary>
    public IReadOnlyList<string> Distinct =>
    [
        .. Messages.OrderBy(message => Encoding.UTF8.GetString(message.Message.Key!), StringComparer.Ordinal)
            .Select(message => Encoding.UTF8.GetString(message.Message.Value!))
            .GroupBy(IdOf)
            .Select(copies => Assert.Single(copies.Distinct())),
    ];

    public IReadOnlyList<T> Read<T>() =>
        [.. Distinct.Select(json => JsonSerializer.Deserialize<T>(json, Contracts.Messages.Json)!)];

    public Task WaitForAsync(int count) =>
        Eventually.TrueAsync(
            () => messages.Count >= count && Distinct.Count >= count, () => $"{Distinct.Count} of {count} came.\n{logs()}");

    public async Task<T> WaitForAsync<T>(Func<T, bool> wanted)
    {
        await Eventually.TrueAsync(
            () => Read<T>().Any(wanted), () => $"it is not among:\n{string.Join('\n', Distinct.TakeLast(20))}\n{logs()}");
        return Read<T>().First(wanted);
    }

    public void Dispose()
    {
        stopped = true;
        thread.Join();
    }

    private static string? IdOf(string json)
    {
        using var document = JsonDocument.Parse(json);
        return document.RootElement.GetProperty("id").GetString();
    }
}
