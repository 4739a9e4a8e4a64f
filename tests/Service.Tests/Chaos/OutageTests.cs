using System.Net;
using GofStream.Service.Tests.Harness;

namespace GofStream.Service.Tests.Chaos;

[Trait("Kind", "Process")]
public sealed class OutageTests
{
    [Fact]
    public async Task Thirty_seconds_without_the_broker_change_no_byte()
    {
        var cancellation = TestContext.Current.CancellationToken;
        using var installation = await Installation.CreateAsync(DetectorStream.Monitors, ownBroker: true, takeovers: true);
        var stream = new DetectorStream(installation);
        var replica = await installation.ServeAsync();
        await replica.WaitUntilReadyAsync();
        await stream.SendUntilAsync(0.4);

        installation.Broker!.SetReachable(false);
        var outage = Task.Delay(TimeSpan.FromSeconds(30), cancellation);
        using var unsure = await replica.Http.PostAsync(
            "/api/batches", new StringContent(Samples.Flat(source: "unread")), cancellation);
        await stream.SendUntilAsync(0.7);
        await outage;
        using var ready = await replica.Http.GetAsync("/health/ready", cancellation);
        using var live = await replica.Http.GetAsync("/health/live", cancellation);
        installation.Broker.SetReachable(true);

        Assert.Equal(HttpStatusCode.ServiceUnavailable, unsure.StatusCode);
        Assert.Equal(HttpStatusCode.ServiceUnavailable, ready.StatusCode);
        Assert.Contains(
            "The broker has not answered", await ready.Content.ReadAsStringAsync(cancellation), StringComparison.Ordinal);
        Assert.Equal(HttpStatusCode.OK, live.StatusCode);
        await stream.FinishAndCompareAsync();
        await replica.WaitUntilReadyAsync();
    }
}
