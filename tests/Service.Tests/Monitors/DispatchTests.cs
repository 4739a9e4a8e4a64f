using GofStream.Contracts;
using GofStream.Monitor;
using GofStream.Service.Hosting;
using GofStream.Service.Log;
using GofStream.Service.Tests.Harness;

namespace GofStream.Service.Tests.Monitors;

public sealed class DispatchTests
{
    private readonly CompactingBroker broker = new();

    [Fact]
    public async Task Text_sent_to_the_binned_topic_is_dead_lettered_and_stops_nothing()
    {
        using var rig = await new PartitionRig(broker, Samples.OneMonitor()).RecoverAsync();
        await broker.WriteAsync(CompactingBroker.Log, null, System.Text.Encoding.UTF8.GetBytes(Samples.Flat()));
        await rig.IngestAsync(0, Samples.Flat());

        await rig.CheckpointAsync();

        Assert.Contains("Batches go to t.batches", Assert.Single(Letters(rig)).Message, StringComparison.Ordinal);
        Assert.Single(rig.Results);
    }

    [Fact]
    public async Task An_entry_of_a_later_release_stops_the_replica_and_is_not_skipped()
    {
        using var rig = await new PartitionRig(broker, Samples.OneMonitor()).RecoverAsync();
        await broker.WriteAsync(CompactingBroker.Log, null, [2, 0, 0, 0, 0]);

        Assert.Contains("format version 2", Assert.Throws<ServiceException>(rig.ReadLog).Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Data_for_a_monitor_that_only_another_replica_knows_are_dead_lettered()
    {
        using var newer = new PartitionRig(broker, Samples.OneMonitor().Replace("flat", "added", StringComparison.Ordinal));
        using var older = await new PartitionRig(broker, Samples.OneMonitor()).RecoverAsync();
        await newer.IngestAsync(7, Samples.Flat());

        await older.CheckpointAsync();

        var letter = Assert.Single(Letters(older));
        Assert.Equal(
            ("unknown-monitor", "added", new MessageOrigin("t.batches", 0, 7)), (letter.Reason, letter.Monitor, letter.Origin));
    }

    [Fact]
    public async Task A_new_source_past_the_limit_of_monitors_is_refused_by_name()
    {
        using var rig = await new PartitionRig(broker, Samples.OneMonitor(source: "flat/*")).RecoverAsync();
        rig.Tools.Running.Add(9_999);
        await rig.IngestAsync(0, Samples.Flat(source: "flat/last"));
        await rig.IngestAsync(1, Samples.Flat(source: "flat/one-more"));
        await rig.IngestAsync(2, Samples.Flat(second: 1, source: "flat/last"));

        await rig.CheckpointAsync();

        Assert.Contains("limit of 10,000 monitors", Assert.Single(Letters(rig)).Message, StringComparison.Ordinal);
        Assert.Equal(["flat/last", "flat/last"], rig.Results.Select(result => result.Monitor));
    }

    [Fact]
    public async Task The_limit_of_monitors_does_not_depend_on_a_metric()
    {
        using var rig = await new PartitionRig(broker, Samples.OneMonitor(source: "flat/*")).RecoverAsync();
        rig.Tools.Metrics.Monitors.Set(10_000);
        await rig.IngestAsync(0, Samples.Flat(source: "flat/first"));

        await rig.CheckpointAsync();

        Assert.Single(rig.Results);
    }

    [Fact]
    public async Task A_command_to_no_monitor_is_answered_in_the_audit()
    {
        using var rig = await new PartitionRig(broker, Samples.OneMonitor()).RecoverAsync();
        var command = new CommandRecord(new Unsilence { Id = "c1", Monitor = "gone", Time = Samples.Start });
        await broker.WriteAsync(
            CompactingBroker.Log, "gone", Frame.Write<LogEntry>(new CommandEntry("gone"), LogCodec.Encode(command)));

        await rig.CheckpointAsync();

        var audit = Assert.Single(rig.Published<AuditRecord>(rig.Tools.Layout.Names.Audit));
        Assert.Equal(("c1", "unsilence", false), (audit.Id, audit.Action, audit.Applied));
    }

    private static IReadOnlyList<DeadLetter> Letters(PartitionRig rig) =>
        rig.Published<DeadLetter>(rig.Tools.Layout.Names.DeadLetters);
}
