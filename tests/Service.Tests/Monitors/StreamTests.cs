using GofStream.Configuration;
using GofStream.Contracts;
using GofStream.Monitor;
using GofStream.Service.Board;
using GofStream.Service.Tests.Harness;

namespace GofStream.Service.Tests.Monitors;

/// <summary>Streams as producers name them: by topic and source.</summary>
public sealed class StreamTests
{
    private const string Topics = "kafka: { inputTopics: [bank0, bank1, runs, other-runs] }\n";
    private const string Uniform = "reference: { model: uniform }, noDataAfter: 1h";

    private readonly CompactingBroker broker = new();
    private long offset;

    [Fact]
    public async Task A_topic_parts_two_detectors_of_one_source_name_and_without_one_the_status_warns()
    {
        using var rig = await StartAsync(
            $"{{ name: north, source: caen, topic: bank0, window: {{ batches: 1 }}, {Uniform} }}",
            $"{{ name: both, source: caen, window: {{ batches: 1 }}, {Uniform} }}",
            $"{{ name: merged, source: caen, merge: true, window: {{ batches: 1 }}, {Uniform} }}");
        await rig.IngestAsync(0, Samples.Flat(10, source: "caen"), "bank0");
        await rig.IngestAsync(0, Samples.Flat(20, source: "caen"), "bank1");
        await rig.CheckpointAsync();

        Assert.Equal([40], rig.Results.Where(result => result.Monitor == "north").Select(result => result.Entries));
        var warned = broker.Records(rig.Tools.Layout.Names.Views).Select(view => ViewCodec.Decode(view.Value!).Status)
            .Where(status => status.Notes.Any(note => note.Contains("two topics, bank0 and bank1", StringComparison.Ordinal)));
        Assert.Equal(["both"], warned.Select(status => status.Name).Distinct());
    }

    [Fact]
    public async Task Merged_sources_feed_one_monitor_with_their_own_totals_and_ids_across_a_takeover()
    {
        var entry = $"{{ name: live, source: 'job-*', merge: true, cumulative: true, window: {{ batches: 1 }}, {Uniform} }}";
        using (var first = await StartAsync(entry))
        {
            await SendTotalAsync(first, "job-a", id: 1, each: 10);
            await SendTotalAsync(first, "job-b", id: 1, each: 100);
        }

        using var second = await StartAsync(entry);
        await SendTotalAsync(second, "job-a", id: 2, each: 30);
        await SendTotalAsync(second, "job-b", id: 2, each: 150);

        Assert.Equal(
            [("live", 40), ("live", 400), ("live", 80), ("live", 200L)], second.Results.Select(result => (result.Monitor, result.Entries)));
    }

    [Fact]
    public void Boundaries_that_are_ahead_of_their_data_wait_for_them_also_in_a_checkpoint()
    {
        var machine = RunMonitor();
        Apply(machine, Boundary("7", second: 10, isStart: true));
        Apply(machine, Boundary("7", second: 20, isStart: false));
        machine = Checkpoint.Read(machine.Save()).Resume(machine.Settings).Machine;

        var results = new[] { 5, 10, 15, 19, 20 }.SelectMany(second => Apply(machine, Data(second)).Results);

        Assert.Equal([(null, 100), ("7", 300L)], results.Select(result => (result.Run, result.Entries)));
    }

    [Fact]
    public void A_planned_stop_closes_the_run_by_the_clock_once_its_last_data_can_have_come()
    {
        var machine = RunMonitor();
        Apply(machine, Boundary("7", second: 0, isStart: true));
        Apply(machine, Boundary("7", second: 20, isStart: false));
        Apply(machine, Data(1));

        Assert.Empty(Apply(machine, new TickRecord(Samples.Start.AddSeconds(21))).Results);
        Apply(machine, Data(19));
        Assert.Equal(200, Assert.Single(Apply(machine, new TickRecord(Samples.Start.AddSeconds(26))).Results).Entries);
    }

    [Fact]
    public void A_stop_may_name_only_the_job_and_another_instruments_boundaries_are_ignored()
    {
        var machine = RunMonitor();
        Apply(machine, Boundary("7", second: 0, isStart: true, job: "a1"));
        Apply(machine, Boundary("99", second: 2, isStart: true) with { Topic = "other-runs" });
        Apply(machine, Boundary("a1", second: 5, isStart: false, job: "a1"));

        var results = new[] { 1, 3, 6 }.SelectMany(second => Apply(machine, Data(second)).Results);

        Assert.Equal([("7", 200L)], results.Select(result => (result.Run!, result.Entries)));
    }

    [Fact]
    public void A_topic_that_is_not_read_is_refused()
    {
        var refusal = Assert.ThrowsAny<Exception>(
            () => ConfigLoader.Parse($"monitors: [{{ name: a, topic: bank9, window: {{ batches: 1 }}, {Uniform} }}]"));

        Assert.Contains("'bank9' is not read; add it to kafka.inputTopics", refusal.Message, StringComparison.Ordinal);
    }

    private static MonitorOutput Apply(MonitorMachine machine, LogRecord record) =>
        machine.Apply(record, TestContext.Current.CancellationToken);

    private static MonitorMachine RunMonitor() =>
        new(ConfigLoader.Parse($"{Topics}monitors: [{{ name: det, runTopic: runs, window: {{ run: true }}, {Uniform} }}]").Monitors[0]);

    private static RunRecord Boundary(string run, int second, bool isStart, string? job = null) =>
        new(new(run, Samples.Start.AddSeconds(second), isStart) { Job = job }, Samples.Start) { Topic = "runs", WaitsForItsTime = true };

    private static DataRecord Data(int second)
    {
        var settings = ConfigLoader.Parse($"monitors: [{{ name: det, window: {{ batches: 1 }}, {Uniform} }}]");
        var message = System.Text.Encoding.UTF8.GetBytes(Samples.Flat(second: second));
        var batch = new Ingest.MessageBinner(settings.Subscriptions).Bin(message, null, default).Batches[0];
        return new(batch, new("bank0", 0, second), batch.Time);
    }

    private Task<PartitionRig> StartAsync(params string[] monitors) =>
        new PartitionRig(broker, $"{Topics}monitors: [{string.Join(", ", monitors)}]").RecoverAsync();

    private async Task SendTotalAsync(PartitionRig rig, string source, int id, long each)
    {
        var batch =
            new Batch { Source = source, Id = $"{id}", Time = Samples.Start.AddSeconds(offset), Counts = [[each, each], [each, each]] };
        await rig.IngestAsync(offset++, Samples.Json(batch));
        await rig.CheckpointAsync();
    }
}
