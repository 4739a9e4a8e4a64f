using System.Text;
using System.Text.Json;
using GofStream.Configuration;
using GofStream.Contracts;
using GofStream.Service.Checkpoints;
using GofStream.Service.Health;
using GofStream.Service.Hosting;
using GofStream.Service.Ingestion;
using GofStream.Service.Kafka;
using GofStream.Service.Metrics;
using GofStream.Service.Monitors;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Hosting.Internal;

namespace GofStream.Service.Tests.Harness;

/// <summary>
/// One owner of the one partition of a <see cref="CompactingBroker"/>. The test does what the workers' loops would.
/// </summary>
internal sealed class PartitionRig : IDisposable
{
    private readonly CompactingBroker broker;
    private readonly ServiceProvider services;

    public PartitionRig(CompactingBroker broker, string configuration, int cores = 2, int partitions = 1)
    {
        var services = new ServiceCollection();
        services.AddLogging().AddSingleton(TimeProvider.System).AddSingleton<IHostApplicationLifetime, ApplicationLifetime>();
        services.AddServiceMetrics();
        services.AddWorkers(ConfigLoader.Parse(configuration));
        services.AddSingleton<Liveness>().AddSingleton<Notices>().AddSingleton<FatalErrors>();
        services.AddSingleton<IRecordWriter>(broker).AddKeyedSingleton<IRecordWriter>(KafkaFeature.IngestWriter, broker);
        services.AddSingleton(CompactingBroker.LayoutOf(partitions)).AddSingleton(new FairScheduler(cores));
        (this.broker, this.services) = (broker, services.BuildServiceProvider());
        Tools = this.services.GetRequiredService<MonitorTools>();
    }

    public MonitorTools Tools { get; }

    public OwnedPartition Partition { get; private set; } = null!;

    public IEnumerable<string> Notices => Tools.Notices.Latest.Select(notice => notice.Text);

    public IReadOnlyList<Result> Results => Published<Result>(Tools.Layout.Names.Results);

    public IReadOnlyList<T> Published<T>(string topic) =>
        [.. broker.Records(topic).Select(record => JsonSerializer.Deserialize<T>(record.Value, Messages.Json)!)];

    public async Task<PartitionRig> RecoverAsync()
    {
        var store = new CheckpointStore(0, Tools.Layout, broker, broker);
        Partition = await OwnedPartition.RecoverAsync(0, store, Tools, checkpointEvery: TimeSpan.Zero, CancellationToken.None);
        return this;
    }

    /// <summary>Bins a message into the log, as if it stood at this offset of the batch topic.</summary>
    public Task IngestAsync(long offset, string json, string topic = "t.batches") => services.GetRequiredService<MessageRouter>()
        .RouteAsync(new(topic, 0, offset, Samples.Start, null, Encoding.UTF8.GetBytes(json)), Samples.Start);

    /// <summary>Hands the partition all of the log that it has not had.</summary>
    public void ReadLog()
    {
        foreach (var message in broker.Read(CompactingBroker.Log).Where(message => message.Offset >= Partition.Log.Expected))
        {
            Partition.Read(message);
        }
    }

    /// <summary>Reads the log to its end, and waits until a position there has been saved.</summary>
    public Task CheckpointAsync()
    {
        ReadLog();
        return Eventually.TrueAsync(
            () => Partition.Tend().Saved?.Next == Partition.Log.Expected, () => $"no checkpoint. {Tools.Fatal.First}");
    }

    public void Dispose()
    {
        Partition?.Dispose();
        services.Dispose();
    }
}
