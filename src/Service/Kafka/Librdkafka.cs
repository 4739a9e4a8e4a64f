using System.Diagnostics;
using System.Runtime.InteropServices;
using Confluent.Kafka;

namespace GofStream.Service.Kafka;

/// <summary>The controls of the in-memory cluster (<c>rdkafka_mock.h</c>), which Confluent.Kafka does not wrap.</summary>
internal static partial class Librdkafka
{
    private const string Name = "librdkafka";

    static Librdkafka() =>
        NativeLibrary.SetDllImportResolver(
            typeof(Librdkafka).Assembly, (name, _, _) => name == Name ? LoadedBuild() : IntPtr.Zero);

    [LibraryImport(Name, EntryPoint = "rd_kafka_conf_new")]
    public static partial IntPtr NewSettings();

    [LibraryImport(Name, EntryPoint = "rd_kafka_conf_set", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Set(IntPtr settings, string key, string value, IntPtr error, nuint errorSize);

    [LibraryImport(Name, EntryPoint = "rd_kafka_new")]
    public static partial IntPtr NewClient(int kind, IntPtr settings, IntPtr error, nuint errorSize);

    [LibraryImport(Name, EntryPoint = "rd_kafka_destroy")]
    public static partial void DestroyClient(IntPtr client);

    [LibraryImport(Name, EntryPoint = "rd_kafka_mock_cluster_new")]
    public static partial IntPtr NewCluster(IntPtr client, int brokers);

    [LibraryImport(Name, EntryPoint = "rd_kafka_mock_cluster_destroy")]
    public static partial void DestroyCluster(IntPtr cluster);

    [LibraryImport(Name, EntryPoint = "rd_kafka_mock_cluster_bootstraps")]
    public static partial IntPtr Addresses(IntPtr cluster);

    [LibraryImport(Name, EntryPoint = "rd_kafka_mock_group_initial_rebalance_delay_ms")]
    public static partial void SetFirstRebalanceDelay(IntPtr cluster, int milliseconds);

    [LibraryImport(Name, EntryPoint = "rd_kafka_mock_set_controller_id")]
    public static partial void SetController(IntPtr cluster, int broker);

    [LibraryImport(Name, EntryPoint = "rd_kafka_mock_topic_create", StringMarshalling = StringMarshalling.Utf8)]
    public static partial ErrorCode CreateTopic(IntPtr cluster, string topic, int partitions, int replicas);

    [LibraryImport(Name, EntryPoint = "rd_kafka_mock_broker_set_down")]
    public static partial ErrorCode SetDown(IntPtr cluster, int broker);

    [LibraryImport(Name, EntryPoint = "rd_kafka_mock_broker_set_up")]
    public static partial ErrorCode SetUp(IntPtr cluster, int broker);

    // On Linux Confluent.Kafka picks the build that fits the system, such as alpine-librdkafka.so. Elsewhere there is only one.
    private static IntPtr LoadedBuild()
    {
        Library.Load();
        using var process = Process.GetCurrentProcess();
        var loaded = process.Modules.Cast<ProcessModule>()
            .FirstOrDefault(module => module.FileName.EndsWith(Name + ".so", StringComparison.Ordinal));
        return loaded is null ? IntPtr.Zero : NativeLibrary.Load(loaded.FileName);
    }
}
