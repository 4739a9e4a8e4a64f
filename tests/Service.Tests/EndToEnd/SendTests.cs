using GofStream.Service.Tests.Harness;

namespace GofStream.Service.Tests.EndToEnd;

[Trait("Kind", "Process")]
public sealed class SendTests
{
    [Fact]
    public async Task A_file_larger_than_the_embedded_broker_keeps_goes_in_through_the_service_and_bad_lines_are_named()
    {
        var configuration = Samples.OneMonitor("{ batches: 40 }");
        await using var replica = await LocalReplica.StartAsync(configuration);
        using var folder = new ScratchFolder();
        var random = new Random(1);
        var batches = Enumerable.Range(0, 40).Select(_ => Samples.Json(new()
        {
            Source = "det",
            Events = new Dictionary<string, IReadOnlyList<double>> { ["x"] = Column(), ["y"] = Column() },
        }));
        var file = folder.Write("batches.jsonl", string.Join('\n', batches.Prepend(Samples.Flat(each: -1))));

        await replica.WaitUntilReadyAsync();
        using var send = ChildProcess.GofStream(
            ["send", "--config", folder.Write("c.yaml", configuration), "--url", replica.Service.Url, file]);

        Assert.Equal(2, await send.ExitCodeAsync());
        Assert.True(new FileInfo(file).Length > 7 << 20);
        Assert.Matches(@"error: .*batches\.jsonl.*\b1\b.*-1", send.Errors);
        Assert.Contains("Sent 40 batches", send.Errors, StringComparison.Ordinal);
        await replica.WaitForMetricAsync("gofstream_entries_total", 40 * 5000);

        double[] Column() => [.. Enumerable.Range(0, 5000).Select(_ => 2 * random.NextDouble())];
    }

    [Fact]
    public async Task A_broker_that_is_down_is_named()
    {
        using var installation = await Installation.CreateAsync(Samples.OneMonitor(), ownBroker: true);
        installation.Broker!.SetReachable(false);

        using var send = ChildProcess.GofStream(
            ["send", "--config", installation.ConfigPath, installation.Folder.Write("b.jsonl", Samples.Flat())]);

        Assert.Equal(2, await send.ExitCodeAsync());
        Assert.Contains($"Cannot use the broker at {installation.BootstrapServers}", send.Errors, StringComparison.Ordinal);
    }
}
