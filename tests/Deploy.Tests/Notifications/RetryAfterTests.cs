using GofStream.Configuration;
using GofStream.Deploy.Tests.Programs;
using GofStream.Service.Notifications;
using Microsoft.Extensions.Logging.Abstractions;
using Prometheus;

namespace GofStream.Deploy.Tests.Notifications;

[Trait("Kind", "Process")]
public sealed class RetryAfterTests
{
    [Theory]
    [InlineData(429, 90)]
    [InlineData(500, 0.5)]
    public async Task The_next_attempt_waits_as_long_as_the_receiver_asks(int status, double seconds)
    {
        var cancellation = TestContext.Current.CancellationToken;
        await using var hooks = await WebhookServer.StartAsync();
        hooks.Statuses["chat"] = status;
        var receiver = new Receiver("chat", new($"http://{hooks.Authority}/chat"), new Dictionary<string, string>());
        using var deliveries = new HttpDeliveryBus([receiver]);
        await deliveries.Bus.StartAsync(cancellation);
        var clock = new NoWaiting();
        var attempts = new Attempts("chat", Metrics.WithCustomRegistry(Metrics.NewCustomRegistry()), clock, NullLogger<Attempts>.Instance);

        Assert.False(await attempts.TryAsync(token => deliveries.SendAsync(receiver, new("{}"), token), cancellation));

        Assert.Equal(TimeSpan.FromSeconds(seconds), clock.Asked);
        await deliveries.Bus.StopAsync(cancellation);
    }

    private sealed class NoWaiting : TimeProvider
    {
        public TimeSpan Asked { get; private set; }

        public override System.Threading.ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
        {
            Asked = dueTime;
            return base.CreateTimer(callback, state, TimeSpan.Zero, period);
        }
    }
}
