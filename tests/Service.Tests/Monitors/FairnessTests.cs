using GofStream.Service.Checkpoints;
using GofStream.Service.Monitors;
using GofStream.Service.Tests.Harness;

namespace GofStream.Service.Tests.Monitors;

/// <summary>A turn that waits at a gate stands for a test of any length, so nothing here is timed.</summary>
public sealed class FairnessTests
{
    [Fact]
    public async Task Huge_monitors_on_every_core_hold_up_neither_results_nor_checkpoints_of_their_partition()
    {
        var broker = new CompactingBroker();
        using var gate = new ManualResetEventSlim();
        using var rig = await new PartitionRig(broker, Samples.OneMonitor(source: "flat/*"), cores: 2).RecoverAsync();
        broker.BeforeStoring = (topic, key) =>
            gate.Wait(topic == rig.Tools.Layout.Names.Results && key != "flat/small" ? Eventually.Deadline : TimeSpan.Zero);
        await rig.IngestAsync(0, Samples.Flat(source: "flat/huge1"));
        await rig.IngestAsync(1, Samples.Flat(source: "flat/huge2"));
        for (var window = 0; window < 20; window++)
        {
            await rig.IngestAsync(2 + window, Samples.Flat(second: window, source: "flat/small"));
        }

        rig.ReadLog();
        await Eventually.TrueAsync(
            () => Tended() && rig.Results.Count == 20 && SavedOffset() == rig.Partition.Log.Expected, () => "it waits.");

        Assert.All(rig.Results, result => Assert.Equal("flat/small", result.Monitor));
        gate.Set();
        await rig.CheckpointAsync();
        Assert.Equal(22, rig.Results.Count);

        // The position must stay before the batches of the huge monitors.
        bool Tended() =>
            rig.Partition.Tend().Saved is null ? true : throw new InvalidOperationException("The position moved on.");

        long? SavedOffset() => broker.Records(CompactingBroker.State.Topic)
            .Where(record => record.Key!.EndsWith("/flat/small", StringComparison.Ordinal))
            .Max(record => (long?)Service.Log.Frame.Read<MonitorHead>(record.Value!).Head.Next);
    }

    [Fact]
    public async Task Slow_turns_run_no_more_at_once_than_there_are_cores_and_quick_ones_pass_them()
    {
        var scheduler = new FairScheduler(cores: 2);
        using var gate = new ManualResetEventSlim();
        var started = 0;
        var slow = Enumerable.Range(0, 10).Select(_ => scheduler.RunAsync(Block, expectSlow: true)).ToList();
        await Eventually.TrueAsync(() => started == 2, () => $"{started} started.");

        await Task.WhenAll(Enumerable.Range(0, 100).Select(_ => scheduler.RunAsync(_ => { }, expectSlow: false)))
            .WaitAsync(Eventually.Deadline, TestContext.Current.CancellationToken);

        Assert.Equal(2, started);
        gate.Set();
        await Task.WhenAll(slow);
        Assert.Equal(10, started);

        void Block(int threads)
        {
            Interlocked.Increment(ref started);
            gate.Wait(Eventually.Deadline);
        }
    }

    [Fact]
    public async Task A_slow_turn_that_is_alone_may_use_all_cores()
    {
        var scheduler = new FairScheduler(cores: 4);
        var (slow, quick) = (0, 0);

        await scheduler.RunAsync(threads => slow = threads, expectSlow: true);
        await scheduler.RunAsync(threads => quick = threads, expectSlow: false);

        Assert.Equal((4, 1), (slow, quick));
    }
}
