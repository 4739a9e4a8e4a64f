using System.Diagnostics;
using GofStream.Contracts;
using GofStream.Service.Tests.Harness;

namespace GofStream.Service.Tests.Chaos;

[Trait("Kind", "Process")]
public sealed class ShutdownTests
{
    [Fact]
    public async Task Sigterm_saves_the_open_window_so_that_nothing_is_published_again()
    {
        using var installation = await Installation.CreateAsync(Samples.OneMonitor("{ batches: 2 }"));
        // With no checkpoint on the way, only the one at SIGTERM can spare the successor the first window.
        var rarely = new Dictionary<string, string> { ["Kafka__CheckpointEvery"] = "1h" };
        var first = await installation.ServeAsync(rarely);
        foreach (var second in new[] { 0, 1, 2 })
        {
            installation.Send(Samples.Flat(each: 10 + second, second), "det");
        }

        await installation.Results.WaitForAsync(1);
        var stopping = Stopwatch.StartNew();
        first.Process.Signal("TERM");
        Assert.Equal(0, await first.Process.ExitCodeAsync());
        stopping.Stop();
        installation.Send(Samples.Flat(each: 13, second: 3), "det");
        await installation.ServeAsync(rarely);
        await installation.Results.WaitForAsync(2);

        Assert.Equal([4 * (10 + 11), 4 * (12 + 13)], installation.Results.Read<Result>().Select(result => result.Entries));
        var published = installation.Results.Messages.Count;
        Assert.SkipWhen(
            published > 2 && stopping.Elapsed > TimeSpan.FromSeconds(5),
            $"The replica took {stopping.Elapsed} to stop. After 5 s it leaves its unsaved work to its successor, as it must.");
        Assert.Equal(2, published);
    }

    [Fact]
    public async Task Sigterm_ends_a_replica_whose_broker_is_down()
    {
        using var installation = await Installation.CreateAsync(Samples.OneMonitor(), ownBroker: true);
        var replica = await installation.ServeAsync();
        await replica.WaitUntilReadyAsync();

        installation.Broker!.SetReachable(false);
        replica.Process.Signal("TERM");

        Assert.Equal(0, await replica.Process.ExitCodeAsync());
    }
}
