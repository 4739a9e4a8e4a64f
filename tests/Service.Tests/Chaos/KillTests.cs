using GofStream.Service.Tests.Harness;

namespace GofStream.Service.Tests.Chaos;

[Trait("Kind", "Process")]
public sealed class KillTests
{
    private const int Kills = 20;

    [Fact]
    public async Task Twenty_kills_change_no_byte_of_the_results_and_alerts()
    {
        using var installation = await Installation.CreateAsync(DetectorStream.Monitors, takeovers: true);
        var stream = new DetectorStream(installation);
        var moments = new Random(5);
        for (var kill = 1; kill <= Kills; kill++)
        {
            var replica = await installation.ServeAsync();
            // Every fourth dies while it takes over; the others in mid-stream, with work done since their last checkpoint.
            var duringRecovery = kill % 4 == 0;
            await Eventually.TrueAsync(
                async () => duringRecovery
                    ? (await replica.MetricsAsync())["gofstream_monitors"] > 0
                    : (await replica.StatusAsync()).GetProperty("ready").GetBoolean(),
                () => $"replica {kill} does not take over.\n{replica.Log}");
            if (!duringRecovery)
            {
                await stream.CatchUpAsync();
            }

            var sending = stream.SendUntilAsync(kill / (Kills + 1.0), millisecondsPerStep: 60);
            await Task.Delay(moments.Next(duringRecovery ? 50 : 900), TestContext.Current.CancellationToken);
            replica.Process.Kill();
            await sending;
        }

        await installation.ServeAsync();
        await stream.FinishAndCompareAsync();
    }
}
