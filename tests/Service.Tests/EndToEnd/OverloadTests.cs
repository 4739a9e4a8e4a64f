using GofStream.Service.Hosting;
using GofStream.Service.Ingestion;
using GofStream.Service.Kafka;
using GofStream.Service.Monitors;
using GofStream.Service.Tests.Harness;

namespace GofStream.Service.Tests.EndToEnd;

[Trait("Kind", "Process")]
public sealed class OverloadTests
{
    private const int Batches = 150;
    private const int Side = 128;

    [Fact]
    public async Task With_the_monitors_stalled_every_queue_fills_to_its_bound_and_nothing_is_dropped()
    {
        var configuration = $$"""
            monitors: [{ name: wide, source: det, window: { batches: {{Batches}} }, reference: { learn: 5 }, noDataAfter: 1h }]
            """;
        var limits = new QueueLimits(ForMonitors: 1 << 20, ForBroker: 256 << 10);
        await using var replica = await LocalReplica.StartAsync(configuration, limits);
        await replica.WaitUntilReadyAsync();
        using var gate = new ManualResetEventSlim();
        // The quick line has one place for each core, and two more for turns that overrun.
        var blockers = Enumerable.Range(0, 3 * Environment.ProcessorCount)
            .Select(_ => replica.Get<FairScheduler>().RunAsync(_ => gate.Wait(Eventually.Deadline), expectSlow: false)).ToList();
        // Random counts do not compress: 180 kB as JSON and 80 kB in the log, and so far more in all than the broker keeps.
        var random = new Random(1);
        var counts = Samples.Counts(Side, Side, (_, _) => random.NextInt64(1L << 29, 1L << 30));
        var batch = Samples.Json(new() { Source = "det", Counts = counts });

        var taken = 0;
        await Eventually.TrueAsync(
            async () => !await PostAsync() && await IsBackedUpAsync(), () => $"it took {taken} and is not backed up.");
        var queued = (await replica.MetricsAsync())["gofstream_queued_bytes"];
        Assert.InRange(taken, 1, Batches / 2);
        gate.Set();
        await Task.WhenAll(blockers);
        while (taken < Batches)
        {
            await Eventually.TrueAsync(PostAsync, () => $"it took {taken} and no more.\n{replica.Log}");
        }

        await replica.WaitForMetricAsync("gofstream_entries_total", Batches * counts.Sum(row => row.Sum()));
        Assert.InRange(queued, limits.ForMonitors / 4, limits.ForMonitors / 2);
        Assert.Equal(0, (await replica.MetricsAsync()).Total("gofstream_lost_messages_total"));

        async Task<bool> PostAsync()
        {
            using var answer = await replica.PostAsync(batch);
            Assert.Contains((int)answer.StatusCode, new[] { 202, 429 });
            taken += answer.IsSuccessStatusCode ? 1 : 0;
            return answer.IsSuccessStatusCode;
        }

        async Task<bool> IsBackedUpAsync() => replica.Get<WorkerHost<IngestWorker>>().Worker!.IsBackedUp
            && (await replica.MetricsAsync())["gofstream_queued_bytes"] > limits.ForMonitors / 4;
    }
}
