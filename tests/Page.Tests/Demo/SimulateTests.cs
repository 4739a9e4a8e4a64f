using GofStream.Service.Kafka;

namespace GofStream.Page.Tests.Demo;

[Trait("Kind", "Process")]
public sealed class SimulateTests
{
    [Fact]
    public async Task The_simulator_alone_feeds_a_service_through_a_given_broker()
    {
        var external = Environment.GetEnvironmentVariable("GOFSTREAM_TEST_KAFKA");
        using var broker = external is null ? new EmbeddedBroker() : null;
        var config = Repository.PathOf("samples/demo.yaml");
        var environment = new Dictionary<string, string>
        {
            ["Kafka__BootstrapServers"] = external ?? broker!.BootstrapServers,
            ["Kafka__TopicPrefix"] = $"simulate-{Guid.NewGuid():N}",
        };
        using var serve = await ServeProcess.StartAsync(config, environment);
        await serve.WaitUntilReadyAsync();
        using var simulator = ChildProcess.GofStream(["simulate", "--config", config], environment);

        foreach (var monitor in new[] { "calo/barrel-4", "dalitz", "z-mass" })
        {
            await serve.Http.StatusAsync(monitor, status => status.LastResult?.Entries > 0);
        }

        simulator.Signal("TERM");
        Assert.Equal(0, await simulator.ExitCodeAsync());
    }
}
