using GofStream.Service.Tests.Harness;

namespace GofStream.Service.Tests.Chaos;

[Trait("Kind", "Process")]
public sealed class ScalingTests
{
    [Fact]
    public async Task Going_from_one_replica_to_three_to_two_changes_no_byte()
    {
        using var installation = await Installation.CreateAsync(DetectorStream.Monitors, takeovers: true);
        var stream = new DetectorStream(installation);
        var first = await installation.ServeAsync();
        await stream.SendUntilAsync(0.15);
        await stream.CatchUpAsync();

        var sending = stream.SendUntilAsync(0.45, millisecondsPerStep: 120);
        var second = await installation.ServeAsync();
        var third = await installation.ServeAsync();
        await Replicas.ShareTheWorkAsync(first, second, third);
        await sending;

        sending = stream.SendUntilAsync(0.85, millisecondsPerStep: 80);
        await stream.CatchUpAsync();
        first.Process.Signal("TERM");
        Assert.Equal(0, await first.Process.ExitCodeAsync());
        await Replicas.ShareTheWorkAsync(second, third);
        await sending;

        await stream.FinishAndCompareAsync();
    }
}
