using GofStream.Service.Hosting;
using GofStream.Service.Tests.Harness;

namespace GofStream.Service.Tests.Chaos;

[Trait("Kind", "Process")]
public sealed class InterruptionTests
{
    [Fact]
    public async Task An_error_of_the_broker_makes_the_replica_unready_with_the_reason_and_changes_no_byte()
    {
        using var installation = await Installation.CreateAsync(DetectorStream.Monitors, takeovers: true);
        var stream = new DetectorStream(installation);
        await using var replica = await installation.StartAsync();
        await replica.WaitUntilReadyAsync();
        await stream.SendUntilAsync(0.4, millisecondsPerStep: 5);
        await stream.CatchUpAsync();

        // The pause after one error is short enough to be missed, so the error lasts until it has been seen.
        await Eventually.TrueAsync(
            async () =>
            {
                replica.Get<Interruptions>().Report("Unknown partition.");
                await Task.Delay(100);
                return (await replica.StatusAsync()).Problems.Any(problem => problem.Contains("Unknown partition."));
            },
            () => $"no problem gives the reason.\n{replica.Log}");

        await stream.FinishAndCompareAsync();
        await replica.WaitUntilReadyAsync();
        Assert.Null(replica.Get<FatalErrors>().First);
    }
}
