using System.Runtime.InteropServices;
using Confluent.Kafka;
using GofStream.Configuration;
using GofStream.Service.Topics;

namespace GofStream.Service.Kafka;

/// <summary>
/// librdkafka's in-memory cluster, on a free loopback port. Any Kafka client can connect. It makes a topic of four partitions
/// on first use, keeps only the last 5 MB of each partition, and never compacts.
/// </summary>
public sealed class EmbeddedBroker : IDisposable
{
    private const int BrokerId = 1;

    private readonly IntPtr host;
    private IntPtr cluster;

    public EmbeddedBroker()
    {
        var settings = Librdkafka.NewSettings();
        _ = Librdkafka.Set(settings, "log_level", "0", IntPtr.Zero, 0);
        host = Librdkafka.NewClient(0, settings, IntPtr.Zero, 0);
        cluster = host == IntPtr.Zero ? IntPtr.Zero : Librdkafka.NewCluster(host, brokers: 1);
        if (cluster == IntPtr.Zero)
        {
            throw new IOException("The embedded broker cannot listen on a loopback port.");
        }

        BootstrapServers = Marshal.PtrToStringUTF8(Librdkafka.Addresses(cluster))!;
        // The default makes a new group wait three seconds for more members.
        Librdkafka.SetFirstRebalanceDelay(cluster, 0);
        // Without a controller, admin requests wait until they time out.
        Librdkafka.SetController(cluster, BrokerId);
    }

    public string BootstrapServers { get; }

    public void Dispose()
    {
        if (Interlocked.Exchange(ref this.cluster, IntPtr.Zero) is var cluster and not 0)
        {
            Librdkafka.DestroyCluster(cluster);
            Librdkafka.DestroyClient(host);
        }
    }

    /// <summary>Makes all the topics of a service. Four partitions are plenty for one process.</summary>
    internal void CreateTopics(KafkaSettings settings)
    {
        foreach (var topic in TopicPlan.All(new(settings.TopicPrefix)).Select(plan => plan.Name).Concat(settings.InputTopics))
        {
            CreateTopic(topic, settings.Partitions ?? 4);
        }
    }

    /// <summary>Makes a topic, which the cluster does not do on a client's request to create one.</summary>
    internal void CreateTopic(string name, int partitions) =>
        Check(Librdkafka.CreateTopic(cluster, name, partitions, replicas: 1));

    /// <summary>Drops all connections and refuses new ones, or takes them again. The data stay.</summary>
    internal void SetReachable(bool reachable) =>
        Check(reachable ? Librdkafka.SetUp(cluster, BrokerId) : Librdkafka.SetDown(cluster, BrokerId));

    private static void Check(ErrorCode code)
    {
        if (code != ErrorCode.NoError)
        {
            throw new KafkaException(code);
        }
    }
}
