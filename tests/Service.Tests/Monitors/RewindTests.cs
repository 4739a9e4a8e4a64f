using GofStream.Service.Log;
using GofStream.Service.Tests.Harness;

namespace GofStream.Service.Tests.Monitors;

public sealed class RewindTests
{
    private readonly CompactingBroker broker = new();

    [Theory]
    [InlineData(11, 3)]
    [InlineData(22, 6)]
    public async Task Offsets_count_anew_after_a_takeover_only_where_the_first_message_differs(long fingerprint, int results)
    {
        using (var first = await new PartitionRig(broker, Samples.OneMonitor()).RecoverAsync())
        {
            await ReadFromStartAsync(first, fingerprint: 11);
        }

        using var second = await new PartitionRig(broker, Samples.OneMonitor()).RecoverAsync();
        await ReadFromStartAsync(second, fingerprint);

        Assert.Equal(results, second.Results.Count);
    }

    private async Task ReadFromStartAsync(PartitionRig rig, long fingerprint)
    {
        var rewind = new RewindEntry(new("t.batches", 0, 0, 0, 0), fingerprint);
        await broker.WriteAsync(CompactingBroker.Log, null, Frame.Write<LogEntry>(rewind));
        for (var offset = 0; offset < 3; offset++)
        {
            await rig.IngestAsync(offset, Samples.Flat(second: offset));
        }

        await rig.CheckpointAsync();
    }
}
