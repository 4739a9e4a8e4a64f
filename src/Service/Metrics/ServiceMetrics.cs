using System.Globalization;
using Confluent.Kafka;
using GofStream.Ingest;
using Prometheus;

namespace GofStream.Service.Metrics;

/// <summary>The metrics of a replica as a whole.</summary>
internal sealed class ServiceMetrics
{
    private static readonly double[] EvaluationSeconds =
        [0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 60, 300];

    private static readonly string[] UsualReasons =
        [Reasons.Malformed, Reasons.BadCounts, Reasons.Binning, Reasons.MissingColumn, Reasons.Limit];

    private readonly Gauge lag;

    public ServiceMetrics(IMetricFactory factory)
    {
        factory.CreateGauge("gofstream_build_info", "Always 1; the label gives the version.", ["version"]).WithLabels(Version)
            .Set(1);
        Ready = factory.CreateGauge("gofstream_ready", "1 while /health/ready succeeds.");
        Consumed = factory.CreateCounter("gofstream_consumed_messages_total", "Messages read from an input topic.", ["topic"]);
        Rejected = factory.CreateCounter(
            "gofstream_rejected_messages_total", "Messages that were dead-lettered, or refused over HTTP.", ["reason"]);
        PassedOver = factory.CreateCounter(
            "gofstream_passed_over_messages_total", "Sound messages that are of another schema or for no monitor.", ["reason"]);
        Lost = factory.CreateCounter(
            "gofstream_lost_messages_total", "Messages that the broker dropped before they were read.", ["topic"]);
        lag = factory.CreateGauge(
            "gofstream_consumer_lag",
            "Messages not yet processed in a partition that this replica owns.",
            ["topic", "partition"]);
        Clock = factory.CreateGauge(
            "gofstream_clock_timestamp_seconds",
            "All input from before this time has reached the partition's monitors.",
            ["partition"]);
        Checkpoint = factory.CreateGauge(
            "gofstream_last_checkpoint_timestamp_seconds",
            "When the partition's position was last saved, or found to need no saving.",
            ["partition"]);
        Monitors = factory.CreateGauge("gofstream_monitors", "Monitors that this replica owns.");
        QueuedBytes = factory.CreateGauge("gofstream_queued_bytes", "Records that wait in memory for their monitors.");
        Evaluation = factory.CreateHistogram(
            "gofstream_evaluation_duration_seconds",
            "The time to test one window.",
            new HistogramConfiguration { Buckets = EvaluationSeconds });

        // A counter that first appears at 1 shows no increase to Prometheus.
        foreach (var reason in UsualReasons)
        {
            Rejected.WithLabels(reason).Publish();
        }

        PassedOver.WithLabels(Reasons.OtherSchema).Publish();
        PassedOver.WithLabels(Reasons.NoMonitor).Publish();
    }

    public static string Version { get; } = typeof(ServiceMetrics).Assembly.GetName().Version!.ToString(3);

    public Gauge Ready { get; }

    public Counter Consumed { get; }

    public Counter Rejected { get; }

    public Counter PassedOver { get; }

    public Counter Lost { get; }

    public Gauge Clock { get; }

    public Gauge Checkpoint { get; }

    public Gauge Monitors { get; }

    public Gauge QueuedBytes { get; }

    public Histogram Evaluation { get; }

    public static string Label(Partition partition) => partition.Value.ToString(CultureInfo.InvariantCulture);

    public void SetLag(TopicPartition partition, long messages) =>
        lag.WithLabels(partition.Topic, Label(partition.Partition)).Set(Math.Max(0, messages));

    public void RemoveLag(TopicPartition partition) => lag.RemoveLabelled(partition.Topic, Label(partition.Partition));
}
