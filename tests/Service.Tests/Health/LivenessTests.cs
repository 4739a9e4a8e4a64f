using System.Net;
using GofStream.Service.Health;
using GofStream.Service.Tests.Harness;

namespace GofStream.Service.Tests.Health;

public sealed class LivenessTests
{
    [Fact]
    public void A_worker_is_stuck_from_its_limit_until_its_next_round()
    {
        var time = new SteppedTime();
        var liveness = new Liveness(time);
        using var watch = liveness.Start("The worker", TimeSpan.FromSeconds(60));

        time.Seconds = 59;
        Assert.Empty(liveness.Problems);
        time.Seconds = 61;
        Assert.Equal(["The worker has made no progress for 61 s."], liveness.Problems);
        watch.Beat();
        Assert.Empty(liveness.Problems);
    }

    [Fact]
    [Trait("Kind", "Process")]
    public async Task A_stuck_worker_fails_the_probe_by_name()
    {
        await using var replica = await LocalReplica.StartAsync(Samples.OneMonitor());
        using var before = await replica.Http.GetAsync("/health/live", TestContext.Current.CancellationToken);

        using var stuck = replica.Get<Liveness>().Start("The stuck worker", TimeSpan.Zero);
        using var after = await replica.Http.GetAsync("/health/live", TestContext.Current.CancellationToken);

        Assert.Equal((HttpStatusCode.OK, HttpStatusCode.ServiceUnavailable), (before.StatusCode, after.StatusCode));
        Assert.StartsWith(
            "The stuck worker",
            await after.Content.ReadAsStringAsync(TestContext.Current.CancellationToken),
            StringComparison.Ordinal);
    }

    private sealed class SteppedTime : TimeProvider
    {
        public long Seconds { get; set; }

        public override long TimestampFrequency => 1;

        public override long GetTimestamp() => Seconds;
    }
}
