using GofStream.Contracts;
using GofStream.Service.Tests.Harness;

namespace GofStream.Service.Tests.Checkpoints;

/// <summary>Checkpoints that are stored as changes, under compaction.</summary>
[Trait("Kind", "Simulation")]
public sealed class ChangeTests
{
    private const string Monitors = "monitors: [{ name: det, window: { batches: 1 }, reference: { learn: 5 }, maxReplicates: 99 }]";

    [Fact]
    public async Task A_takeover_at_any_link_of_a_chain_changes_no_result()
    {
        var undisturbed = await RunAsync(new(), takeovers: []);

        Assert.Equal(undisturbed, await RunAsync(new(), takeovers: [3, 22, 23, 25, 75]));
    }

    [Fact]
    public async Task Takeovers_change_no_result_of_a_tracking_monitor()
    {
        var tracking = Monitors.Replace("learn: 5", "track: 200", StringComparison.Ordinal);
        var undisturbed = await RunAsync(new(), takeovers: [], tracking);

        Assert.Contains("pValue", undisturbed[^1], StringComparison.Ordinal);
        Assert.Equal(undisturbed, await RunAsync(new(), takeovers: [3, 20, 21, 45, 75], tracking));
    }

    [Fact]
    public async Task Most_saves_are_changes_and_what_compaction_keeps_is_bounded()
    {
        var broker = new CompactingBroker();
        var keys = new List<string?>();
        broker.BeforeStoring = (topic, key) => keys.Add(topic == CompactingBroker.State.Topic ? key : null);

        await RunAsync(broker, takeovers: []);

        Assert.InRange(keys.Count(key => key?.EndsWith("/monitor/det", StringComparison.Ordinal) == true), 2, 12);
        var kept = broker.Records(CompactingBroker.State.Topic);
        var whole = kept.Single(record => record.Key!.EndsWith("/monitor/det", StringComparison.Ordinal)).Value!.Length;
        Assert.InRange(kept.Sum(record => record.Value!.Length), whole, 4 * whole);
    }

    private static async Task<List<string>> RunAsync(CompactingBroker broker, int[] takeovers, string monitors = Monitors)
    {
        var random = new Random(5);
        var rig = await new PartitionRig(broker, monitors).RecoverAsync();
        for (var window = 0; window < 80; window++)
        {
            if (takeovers.Contains(window))
            {
                rig.Dispose();
                rig = await new PartitionRig(broker, monitors).RecoverAsync();
            }

            var counts = Samples.Counts(32, 32, (_, _) => 17 + random.Next(17));
            await rig.IngestAsync(
                window, Samples.Json(new Batch { Source = "det", Time = Samples.Start.AddSeconds(window), Counts = counts }));
            await rig.CheckpointAsync();
        }

        rig.Dispose();
        return broker.Records(CompactingBroker.Layout.Names.Results)
            .ConvertAll(record => System.Text.Encoding.UTF8.GetString(record.Value!));
    }
}
