using GofStream.Contracts;
using GofStream.Service.Checkpoints;
using GofStream.Service.Hosting;
using GofStream.Service.Log;
using GofStream.Service.Tests.Harness;

namespace GofStream.Service.Tests.Monitors;

public sealed class RecoveryTests
{
    private static readonly string TwoBatches = Samples.OneMonitor("{ batches: 2 }");

    private readonly CompactingBroker broker = new();

    [Fact]
    public async Task An_open_window_goes_on_and_what_ingest_repeats_is_dropped()
    {
        await LeaveOpenWindowAsync();
        using var successor = await new PartitionRig(broker, TwoBatches).RecoverAsync();

        await successor.IngestAsync(0, Samples.Flat(each: 10));
        await successor.IngestAsync(1, Samples.Flat(each: 20, second: 1));
        await successor.CheckpointAsync();

        Assert.Equal(4 * (10 + 20), Assert.Single(successor.Results).Entries);
        Assert.Empty(successor.Notices);
    }

    [Fact]
    public async Task No_checkpoint_passes_a_result_that_the_broker_has_not_acknowledged()
    {
        using var first = await new PartitionRig(broker, Samples.OneMonitor()).RecoverAsync();
        broker.Acknowledgement = topic =>
            topic == first.Tools.Layout.Names.Results ? new TaskCompletionSource().Task : Task.CompletedTask;
        await first.IngestAsync(0, Samples.Flat());
        first.ReadLog();
        await Eventually.TrueAsync(() => first.Results.Count == 1, () => "no result");
        Assert.Null(await first.Partition.HandOverAsync());
        broker.Acknowledgement = _ => Task.CompletedTask;

        using var successor = await new PartitionRig(broker, Samples.OneMonitor()).RecoverAsync();
        await successor.CheckpointAsync();

        var copies = broker.Records(first.Tools.Layout.Names.Results);
        Assert.Equal(2, copies.Count);
        Assert.Equal(copies[0].Value, copies[1].Value);
    }

    [Fact]
    public async Task A_checkpoint_between_the_parts_of_a_record_does_not_lose_it()
    {
        const string Wide = "monitors: [{ name: wide, source: det, window: { batches: 1 }, reference: { learn: 5 } }]";
        using var first = await new PartitionRig(broker, Wide).RecoverAsync();
        await first.IngestAsync(
            0, Samples.Json(new() { Source = "det", Counts = Samples.Counts(60, 60, (ix, iy) => (ix * iy) + 1) }));
        var log = broker.Read(CompactingBroker.Log);
        log[..^1].ForEach(first.Partition.Read);
        var saved = await first.Partition.HandOverAsync();

        using var successor = await new PartitionRig(broker, Wide).RecoverAsync();
        await successor.CheckpointAsync();

        Assert.True(saved!.Resume < saved.Next);
        Assert.Equal((1770 * 1770) + 3600, Assert.Single(successor.Results).Entries);
    }

    [Fact]
    public async Task An_owner_stops_at_its_successors_claim()
    {
        using var stale = await new PartitionRig(broker, TwoBatches).RecoverAsync();
        stale.ReadLog();
        Assert.False(stale.Partition.Log.IsFenced);

        using var successor = await new PartitionRig(broker, TwoBatches).RecoverAsync();
        stale.ReadLog();
        successor.ReadLog();

        Assert.True(stale.Partition.Log.IsFenced);
        Assert.False(successor.Partition.Log.IsFenced);
    }

    [Fact]
    public async Task A_change_that_the_state_survives_keeps_the_open_window()
    {
        await LeaveOpenWindowAsync();
        using var successor = await new PartitionRig(broker, Samples.OneMonitor("{ batches: 2 }", more: "noDataAfter: 2h"))
            .RecoverAsync();

        await successor.IngestAsync(1, Samples.Flat(each: 20, second: 1));
        await successor.CheckpointAsync();

        Assert.Equal(4 * (10 + 20), Assert.Single(successor.Results).Entries);
    }

    [Fact]
    public async Task Other_axes_reset_the_monitor_and_that_is_said_once()
    {
        var finer = TwoBatches.Replace("bins: 2", "bins: 4", StringComparison.Ordinal);
        await LeaveOpenWindowAsync();

        using var changed = await new PartitionRig(broker, finer).RecoverAsync();
        using var next = await new PartitionRig(broker, finer).RecoverAsync();

        var audit = Assert.Single(changed.Published<AuditRecord>(changed.Tools.Layout.Names.Audit));
        Assert.Equal($"Monitor flat: {audit.Summary}", Assert.Single(changed.Notices));
        Assert.Empty(next.Notices);
    }

    [Fact]
    public async Task A_replica_that_lacks_a_monitor_passes_its_state_on()
    {
        await LeaveOpenWindowAsync();
        using var lacking = await new PartitionRig(broker, TwoBatches.Replace("flat", "other", StringComparison.Ordinal))
            .RecoverAsync();
        await lacking.CheckpointAsync();
        Assert.Null(broker.Records(lacking.Tools.Layout.Names.Views).Last(view => view.Key == "flat").Value);

        using var having = await new PartitionRig(broker, TwoBatches).RecoverAsync();
        await having.IngestAsync(1, Samples.Flat(each: 20, second: 1));
        await having.CheckpointAsync();

        Assert.Contains("flat is no longer configured", Assert.Single(lacking.Notices), StringComparison.Ordinal);
        Assert.Equal(4 * (10 + 20), Assert.Single(having.Results).Entries);
    }

    [Fact]
    public async Task A_monitor_that_is_removed_resolves_its_alerts_once_and_fires_anew_if_it_comes_back()
    {
        var (present, absent) = (Samples.OneMonitor(), Samples.OneMonitor().Replace("flat", "other", StringComparison.Ordinal));
        var dead = Samples.Json(new() { Source = "det", Time = Samples.Start, Counts = [[500, 500], [500, 0]] });
        async Task<IReadOnlyList<Alert>> RunAsync(string configuration, long? offset = null)
        {
            using var rig = await new PartitionRig(broker, configuration).RecoverAsync();
            await (offset is null ? Task.CompletedTask : rig.IngestAsync(offset.Value, dead));
            await rig.CheckpointAsync();
            return rig.Published<Alert>(rig.Tools.Layout.Names.Alerts);
        }

        await RunAsync(present, offset: 0);
        await RunAsync(absent);
        await RunAsync(absent);
        var alerts = await RunAsync(present, offset: 1);

        Assert.Equal([AlertState.Firing, AlertState.Resolved, AlertState.Firing], alerts.Select(alert => alert.State));
        Assert.Equal((alerts[0].Incident, "The monitor was removed from the configuration"), (alerts[1].Incident, alerts[1].Summary));
        Assert.NotEqual(alerts[0].Incident, alerts[2].Incident);
    }

    [Theory]
    [InlineData(true, "format version 9")]
    [InlineData(false, "damaged")]
    public async Task A_checkpoint_that_cannot_be_read_is_refused_and_left_as_it_is(bool laterVersion, string why)
    {
        await LeaveOpenWindowAsync();
        var record = broker.Records(CompactingBroker.State.Topic)
            .Single(each => each.Key!.EndsWith("/flat", StringComparison.Ordinal));
        var (head, body) = Frame.Read<MonitorHead>(record.Value!);
        var state = body.ToArray();
        // The version follows four letters of magic.
        state[laterVersion ? 4 : 20] = laterVersion ? (byte)9 : (byte)~state[20];
        await broker.WriteAsync(CompactingBroker.State, record.Key, Frame.Write(head, state));
        var before = Checkpoints();

        using var successor = new PartitionRig(broker, TwoBatches);
        var refusal = await Assert.ThrowsAsync<ServiceException>(successor.RecoverAsync);

        Assert.Contains(why, refusal.Message, StringComparison.Ordinal);
        Assert.Contains("t.state [0]", refusal.Message, StringComparison.Ordinal);
        Assert.Equal(before, Checkpoints());

        List<long> Checkpoints() =>
            [.. broker.Read(CompactingBroker.State).Where(each => CompactingBroker.KeyOf(each) != "0/claim")
                .Select(each => each.Offset.Value)];
    }

    [Fact]
    public async Task More_partitions_are_refused_with_the_setting_that_mends_it()
    {
        await LeaveOpenWindowAsync();
        using var successor = new PartitionRig(broker, TwoBatches, partitions: 2);

        var refusal = await Assert.ThrowsAsync<ServiceException>(successor.RecoverAsync);

        Assert.Contains("kafka.partitions: 1", refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_log_that_was_made_again_is_read_from_its_start()
    {
        await LeaveOpenWindowAsync(inputOffset: 1000, filler: 100);
        var fresh = new CompactingBroker();
        foreach (var record in broker.Records(CompactingBroker.State.Topic))
        {
            await fresh.WriteAsync(CompactingBroker.State, record.Key, record.Value);
        }

        using var successor = await new PartitionRig(fresh, TwoBatches).RecoverAsync();
        await successor.IngestAsync(1001, Samples.Flat(each: 20, second: 1));
        await successor.CheckpointAsync();

        Assert.Contains("made again", Assert.Single(successor.Notices), StringComparison.Ordinal);
        Assert.Equal(4 * (10 + 20), Assert.Single(successor.Results).Entries);
    }

    private async Task LeaveOpenWindowAsync(long inputOffset = 0, int filler = 0)
    {
        using var first = await new PartitionRig(broker, TwoBatches).RecoverAsync();
        for (var copy = 0; copy <= filler; copy++)
        {
            await first.IngestAsync(inputOffset, Samples.Flat(each: 10));
        }

        await first.CheckpointAsync();
        await first.Partition.HandOverAsync();
    }
}
