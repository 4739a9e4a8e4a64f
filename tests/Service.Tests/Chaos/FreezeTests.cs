using GofStream.Service.Tests.Harness;

namespace GofStream.Service.Tests.Chaos;

[Trait("Kind", "Process")]
public sealed class FreezeTests
{
    [Fact]
    public async Task A_replica_that_thaws_after_losing_its_partitions_changes_no_byte()
    {
        using var installation = await Installation.CreateAsync(DetectorStream.Monitors, takeovers: true);
        var stream = new DetectorStream(installation);
        ServeProcess[] replicas = [await installation.ServeAsync(), await installation.ServeAsync()];
        await stream.SendUntilAsync(0.1);
        await Replicas.ShareTheWorkAsync(replicas);
        var firstIsBusier = (await replicas[0].MetricsAsync())["gofstream_monitors"] > DetectorStream.MonitorCount / 2.0;
        var (frozen, successor) = firstIsBusier ? (replicas[0], replicas[1]) : (replicas[1], replicas[0]);

        // In mid-stream, so that it holds open windows and work that it has not saved.
        await stream.SendUntilAsync(0.25);
        frozen.Process.Signal("STOP");
        await stream.SendUntilAsync(0.55);
        await Replicas.ShareTheWorkAsync(successor);
        await stream.CatchUpAsync();

        frozen.Process.Signal("CONT");
        await stream.SendUntilAsync(0.7);
        await Replicas.ShareTheWorkAsync(frozen, successor);

        // All must now be recovered from a state topic that the stale replica has had its chance to write to.
        successor.Process.Kill();
        await stream.FinishAndCompareAsync();
        Assert.DoesNotContain("has lost", installation.Logs, StringComparison.Ordinal);
    }
}
