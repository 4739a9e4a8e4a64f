namespace GofStream.Service.Tests.Chaos;

internal static class Replicas
{
    /// <summary>Waits until every replica owns a partition, and each monitor's metrics are on exactly one of them.</summary>
    public static Task ShareTheWorkAsync(params ServeProcess[] replicas) => Eventually.TrueAsync(
        async () =>
        {
            var metrics = await Task.WhenAll(replicas.Select(replica => replica.MetricsAsync()));
            var monitors = metrics.SelectMany(samples => samples.Keys)
                .Where(name => name.StartsWith("gofstream_entries_total{", StringComparison.Ordinal)).ToList();
            return monitors.Count == DetectorStream.MonitorCount && monitors.Distinct().Count() == monitors.Count
                && metrics.All(
                    samples => samples.Total("gofstream_clock_timestamp_seconds") > 0 && samples["gofstream_ready"] == 1);
        },
        () => $"the replicas do not share the monitors.\n{string.Join("\n--\n", replicas.Select(replica => replica.Log))}");
}
